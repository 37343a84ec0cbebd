package org.epifront.sbml.internal.write;

import static org.epifront.model.expr.Exprs.add;
import static org.epifront.model.expr.Exprs.call;
import static org.epifront.model.expr.Exprs.mul;
import static org.epifront.model.expr.Exprs.num;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.epifront.model.Assignment;
import org.epifront.model.Event;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Parameter;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.name.Identifiers;
import org.epifront.model.source.Span;

/**
 * Rewrites events in the one form that SBML has: on a condition, as often as it turns true. An
 * event that repeats, or fires only once, counts its firings in a parameter.
 */
final class EventExport {
  private static final int MOST_DECIMALS = 6;

  /** Of the events of one instant, that with the highest priority fires first. */
  record SbmlEvent(String name, Event.When trigger, int priority, List<Assignment> assignments) {}

  private final Model model;
  private final Identifiers ids;
  private final BiPredicate<Event, Expr> changes;
  private final List<Parameter> counters = new ArrayList<>();

  /** For each event, the assignments that record when it moved the time of another. */
  private final Map<Event, List<Assignment>> stamps = new HashMap<>();

  private final List<SbmlEvent> events = new ArrayList<>();

  /** The test tells whether an event changes the value of an expression. */
  EventExport(Model model, Identifiers ids, BiPredicate<Event, Expr> changes) {
    this.model = model;
    this.ids = ids;
    this.changes = changes;
    model.events().forEach(this::rewrite);
    for (int i = 0; i < events.size(); i++) {
      events.get(i).assignments().addAll(stamps.getOrDefault(model.events().get(i), List.of()));
    }
  }

  private void rewrite(Event event) {
    List<Assignment> assignments = new ArrayList<>(event.assignments());
    Event.When trigger =
        event
            .trigger()
            .match(
                at -> timed(event, at, assignments), when -> conditional(event, when, assignments));
    events.add(
        new SbmlEvent(event.name(), trigger, model.events().size() - events.size(), assignments));
  }

  private Event.When conditional(Event event, Event.When when, List<Assignment> assignments) {
    if (!when.once()) {
      return when;
    }
    Expr unfired = call(Op.EQ, counter(event, 0, assignments), Expr.ZERO);
    return new Event.When(call(Op.AND, when.condition(), unfired), false, when.atStart());
  }

  private Event.When timed(Event event, Event.At at, List<Assignment> assignments) {
    Expr period = at.period();
    Expr time = period == null ? at.time() : nextTime(event, at.time(), period, assignments);
    boolean atStart = period != null || model.evaluate(time) >= 0;
    Expr reached = call(Op.GE, Expr.TIME, time);
    if (period == null && !movers(time).isEmpty()) {
      reached = call(Op.AND, reached, call(Op.GT, time, lastMove(event, time)));
    }
    return new Event.When(reached, false, atStart);
  }

  private List<Event> movers(Expr time) {
    return model.events().stream().filter(other -> changes.test(other, time)).toList();
  }

  /** A time that is moved into the past makes its condition turn true, and must not fire. */
  private Expr lastMove(Event event, Expr time) {
    String id = ids.fresh(event.name() + "_moved");
    String description = "when the time of " + event.name() + " was last changed";
    counters.add(new Parameter(id, null, num(-1), description, Span.NONE));
    Assignment stamp = new Assignment(id, Expr.TIME, Span.NONE);
    movers(time).forEach(mover -> stamps.computeIfAbsent(mover, m -> new ArrayList<>()).add(stamp));
    return Exprs.name(id);
  }

  private Expr nextTime(Event event, Expr first, Expr period, List<Assignment> assignments) {
    if (!movers(first).isEmpty() || !movers(period).isEmpty()) {
      throw new ModelException(
          "sbml-unsupported",
          "The event `%s` repeats at times that other events change, which the SBML export does not support."
              .formatted(event.name()),
          event.span());
    }
    double missed = Math.max(0, Math.ceil(-model.evaluate(first) / model.evaluate(period)));
    Expr count = counter(event, missed, assignments);
    if (first instanceof Expr.Num a && period instanceof Expr.Num b) {
      // In whole numbers, three periods of 0.1 end at exactly 0.3.
      BigDecimal start = BigDecimal.valueOf(a.value()).stripTrailingZeros();
      BigDecimal step = BigDecimal.valueOf(b.value()).stripTrailingZeros();
      int decimals = Math.max(start.scale(), step.scale());
      if (decimals > 0 && decimals <= MOST_DECIMALS) {
        Expr wholeStart = num(start.movePointRight(decimals).doubleValue());
        Expr wholeStep = num(step.movePointRight(decimals).doubleValue());
        return Exprs.div(add(wholeStart, mul(wholeStep, count)), num(Math.pow(10, decimals)));
      }
    }
    return add(first, mul(period, count));
  }

  private Expr counter(Event event, double start, List<Assignment> assignments) {
    String id = ids.fresh(event.name() + "_count");
    counters.add(
        new Parameter(id, null, num(start), "how often " + event.name() + " has fired", Span.NONE));
    assignments.add(new Assignment(id, add(Exprs.name(id), Expr.ONE), Span.NONE));
    return Exprs.name(id);
  }

  List<SbmlEvent> events() {
    return events;
  }

  List<Parameter> counters() {
    return counters;
  }
}

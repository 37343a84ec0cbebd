package org.epifront.simulation.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.epifront.model.Assignment;
import org.epifront.model.Event;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.expr.Expr;

/** A model's events, ready to evaluate. It is immutable; each run keeps an {@link EventQueue}. */
public final class EventRules {
  /**
   * @param trigger the condition, or the time and the period
   * @param values the right-hand sides of the assignments
   */
  record Rule(Event event, BoundTape trigger, BoundTape values) {}

  private final ConstantSlots layout;
  private final List<Rule> rules;
  private final DerivedValues derived;

  public EventRules(ConstantSlots layout) {
    this.layout = layout;
    Set<String> assigned = new HashSet<>();
    for (Event event : layout.model().events()) {
      for (Assignment assignment : event.assignments()) {
        if (layout.constantIndex(assignment.name()) >= 0) {
          assigned.add(assignment.name());
        } else if (layout.model().stateIndex(assignment.name()) < 0) {
          throw new ModelException(
              "bad-event",
              "The event `%s` assigns to `%s`, which is neither a state nor a constant parameter."
                  .formatted(event.name(), assignment.name()),
              assignment.span());
        }
      }
    }
    rules = layout.model().events().stream().map(event -> rule(layout, event)).toList();
    derived = new DerivedValues(layout, assigned);
  }

  private static Rule rule(ConstantSlots layout, Event event) {
    List<Expr> trigger =
        event.trigger() instanceof Event.At at
            ? List.of(at.time(), Objects.requireNonNullElse(at.period(), Expr.ONE))
            : List.of(((Event.When) event.trigger()).condition());
    List<Expr> values = event.assignments().stream().map(Assignment::value).toList();
    return new Rule(event, new BoundTape(layout, trigger), new BoundTape(layout, values));
  }

  /** The conditions of the events that have one. */
  public static List<Expr> conditions(Model model) {
    return model.events().stream()
        .flatMap(
            e ->
                e.trigger() instanceof Event.When w
                    ? Stream.of(w.condition())
                    : Stream.<Expr>empty())
        .toList();
  }

  ConstantSlots layout() {
    return layout;
  }

  List<Rule> rules() {
    return rules;
  }

  DerivedValues derived() {
    return derived;
  }
}

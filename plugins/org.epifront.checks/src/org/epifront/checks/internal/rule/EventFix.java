package org.epifront.checks.internal.rule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.checks.internal.evidence.NameResolver;
import org.epifront.model.Event;
import org.epifront.model.Flow;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.expr.Rewriter;
import org.epifront.model.internal.function.InfectionMarks;
import org.epifront.model.internal.reading.Ledger;
import org.epifront.model.internal.time.Instants;
import org.epifront.model.internal.uses.Uses;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;

/** Turns the terms that are on for an instant into events, which move that many people at once. */
final class EventFix {
  /** A longer event is better written by hand, with indices. */
  private static final int MOST_ASSIGNMENTS = 64;

  private final ModelUnderCheck checked;
  private final Model model;
  private final NameResolver names;
  private final Set<Expr> equalities;
  private final Rewriter off;
  private final Set<TextEdit> edits = new LinkedHashSet<>();

  /** The equalities are as written, and hold for instants. */
  EventFix(ModelUnderCheck checked, List<Expr> equalities) {
    this.checked = checked;
    model = checked.model();
    names = checked.names();
    this.equalities = new LinkedHashSet<>(equalities);
    off = assuming(e -> false);
  }

  /** None if a time is unknown, or if a term does something at other times too. */
  List<QuickFix> fixes() {
    Map<Event.At, Set<Expr>> byTime = new LinkedHashMap<>();
    for (Expr equality : equalities) {
      List<Event.At> times = Instants.of(model, equality).times();
      if (times.size() != 1 || equalities.size() > MOST_ASSIGNMENTS) {
        return List.of();
      }
      byTime.computeIfAbsent(times.get(0), at -> new HashSet<>()).add(equality);
    }
    String text = checked.source().text();
    String newline = checked.newline();
    StringBuilder events = new StringBuilder(text.endsWith("\n") ? "" : newline);
    Set<String> taken = new HashSet<>();
    model.events().forEach(event -> taken.add(event.name()));
    for (var instant : byTime.entrySet()) {
      List<String> assignments = assignments(assuming(instant.getValue()::contains));
      if (assignments.isEmpty() || assignments.size() > MOST_ASSIGNMENTS) {
        return List.of();
      }
      String name = ModelRule.freeName("pulse", word -> text.contains(word) || !taken.add(word));
      Expr period = instant.getKey().period();
      events.append(
          "event %s at %s%s { %s }%s"
              .formatted(
                  name,
                  model.print(instant.getKey().time()),
                  period == null ? "" : " every " + model.print(period),
                  String.join(", ", assignments),
                  newline));
    }
    model.flows().forEach(this::switchOff);
    model.equations().forEach(equation -> switchOff(equation.rate()));
    model.lets().forEach(let -> switchOff(let.value()));
    model.parameters().forEach(parameter -> switchOff(parameter.value()));
    edits.add(new TextEdit(new Span(text.length(), 0), events.toString()));
    List<TextEdit> all = List.copyOf(edits);
    return all.stream().anyMatch(edit -> edit.span().equals(Span.NONE))
        ? List.of()
        : List.of(new QuickFix("Move them at once, in an event", all));
  }

  /** Simplifies expressions for a moment at which the chosen equalities hold, and no other. */
  private Rewriter assuming(Predicate<Expr> holds) {
    Rewriter[] self = new Rewriter[1];
    self[0] =
        new Rewriter(
            e -> {
              Expr definition = names.definition(e);
              if (equalities.contains(e)) {
                return Exprs.num(holds.test(e) == Exprs.isCall(e, Op.EQ) ? 1 : 0);
              }
              return definition != null && isSwitched(e) ? self[0].apply(definition) : folded(e);
            });
    return self[0];
  }

  private static Expr folded(Expr e) {
    if (Exprs.isCall(e, Op.MUL, Op.DIV)) {
      return Exprs.isCall(e, Op.MUL)
          ? Exprs.mul(Exprs.arg(e, 0), Exprs.arg(e, 1))
          : Exprs.div(Exprs.arg(e, 0), Exprs.arg(e, 1));
    }
    if (Exprs.isCall(e, Op.ADD, Op.NEG)) {
      return Exprs.isCall(e, Op.ADD) ? Exprs.sum(e.children()) : Exprs.neg(Exprs.arg(e, 0));
    }
    return InfectionMarks.unwrap(Instants.fold(e));
  }

  private boolean isSwitched(Expr e) {
    return names.uses(e, Uses.TIME) && names.nodes(e).anyMatch(equalities::contains);
  }

  /** No more are taken from a compartment than it holds. */
  private List<String> assignments(Rewriter on) {
    Map<Integer, List<Ledger.Entry>> moved = new TreeMap<>();
    Map<Expr, Expr> limited = new HashMap<>();
    for (int i = 0; i < model.states().size(); i++) {
      int state = i;
      for (Ledger.Entry entry : checked.ledger().of(state)) {
        if (isSwitched(entry.term())) {
          if (!Exprs.is(off.apply(entry.term()), 0)) {
            return List.of();
          }
          Expr amount = on.apply(entry.term());
          Optional<Expr> lost = entry.sign() < 0 ? Optional.of(amount) : Exprs.withoutMinus(amount);
          Expr source = Exprs.name(names.state(state).name());
          lost.filter(e -> names.state(state).compartment())
              .filter(checked.proofs().vanishesWithout(k -> k == state).negate())
              .ifPresent(e -> limited.put(e, Exprs.call(Op.MIN, e, source)));
          moved.computeIfAbsent(state, key -> new ArrayList<>()).add(entry);
        }
      }
    }
    List<String> assignments = new ArrayList<>();
    moved.forEach(
        (state, entries) -> {
          Expr name = Exprs.name(names.state(state).name());
          Expr value = name;
          for (Ledger.Entry entry : entries) {
            Expr signed = on.apply(entry.term());
            Optional<Expr> negated = Exprs.withoutMinus(signed);
            Expr amount = limited.getOrDefault(negated.orElse(signed), negated.orElse(signed));
            boolean gained = entry.sign() > 0 == negated.isEmpty();
            value = gained ? Exprs.add(value, amount) : Exprs.sub(value, amount);
          }
          if (!value.equals(name)) {
            assignments.add(model.print(name) + " = " + model.print(value));
          }
        });
    return assignments;
  }

  private void switchOff(Flow flow) {
    if (writesEquality(flow.rate()) && Exprs.is(off.apply(flow.rate()), 0)) {
      edits.add(new TextEdit(flow.span(), ""));
    } else {
      switchOff(flow.rate());
    }
  }

  /** Writes 0 for the greatest parts that are 0 between the instants. */
  private void switchOff(Expr e) {
    if (writesEquality(e)) {
      if (Exprs.is(off.apply(e), 0) || equalities.contains(e)) {
        edits.add(new TextEdit(checked.spanOf(e, Span.NONE), model.print(off.apply(e))));
      } else {
        e.children().forEach(this::switchOff);
      }
    }
  }

  private boolean writesEquality(Expr e) {
    return names.uses(e, Uses.TIME)
        && (equalities.contains(e) || e.children().stream().anyMatch(this::writesEquality));
  }
}

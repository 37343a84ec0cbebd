package org.epifront.checks.internal.evidence;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epifront.model.Equation;
import org.epifront.model.Flow;
import org.epifront.model.Model;
import org.epifront.model.State;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Op;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/** What each state gains and loses, term by term, whether it has flows or an equation. */
public final class Ledger {
  private final List<List<Entry>> entries = new ArrayList<>();

  /**
   * One term of a flow's rate or of an equation.
   *
   * @param sign 1 if the term is added to the state, -1 if it is taken from it
   * @param whole the rate or right-hand side that holds the term
   * @param wholeSign the same sign for the whole
   */
  public record Entry(
      int sign, Expr term, int wholeSign, Expr whole, @Nullable Flow flow, Span span) {}

  public Ledger(Model model) {
    Map<String, List<Entry>> byState = new HashMap<>();
    for (State state : model.states()) {
      entries.add(byState.computeIfAbsent(state.name(), name -> new ArrayList<>()));
    }
    for (Flow flow : model.flows()) {
      Expr rate = flow.rate();
      split(new Entry(-1, rate, -1, rate, flow, flow.span()), byState.get(flow.source()));
      split(new Entry(1, rate, 1, rate, flow, flow.span()), byState.get(flow.target()));
    }
    for (Equation equation : model.equations()) {
      Expr rate = equation.rate();
      split(new Entry(1, rate, 1, rate, null, equation.span()), byState.get(equation.state()));
    }
  }

  public List<Entry> of(int state) {
    return entries.get(state);
  }

  private static void split(Entry entry, @Nullable List<Entry> into) {
    if (into == null) {
      return;
    }
    if (entry.term instanceof Expr.Call c
        && (c.op() == Op.ADD || c.op() == Op.SUB || c.op() == Op.NEG)) {
      for (int i = 0; i < c.op().arity(); i++) {
        boolean negated = c.op() == Op.NEG || (c.op() == Op.SUB && i == 1);
        int sign = negated ? -entry.sign : entry.sign;
        split(
            new Entry(sign, c.arg(i), entry.wholeSign, entry.whole, entry.flow, entry.span), into);
      }
    } else {
      into.add(entry);
    }
  }
}

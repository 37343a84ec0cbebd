package org.epifront.model.internal.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.epifront.model.Equation;
import org.epifront.model.Flow;
import org.epifront.model.Model;
import org.epifront.model.State;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Op;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * What each state gains and loses, term by term as written, whether it has flows or an equation. It
 * follows no name, so the model need not be whole.
 */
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

  Ledger(Model model) {
    Map<String, List<Entry>> byState = new HashMap<>();
    for (State state : model.states()) {
      entries.add(byState.computeIfAbsent(state.name(), name -> new ArrayList<>()));
    }
    for (Flow flow : model.flows()) {
      enter(byState.get(flow.source()), -1, flow.rate(), flow, flow.span());
      enter(byState.get(flow.target()), 1, flow.rate(), flow, flow.span());
    }
    for (Equation equation : model.equations()) {
      enter(byState.get(equation.state()), 1, equation.rate(), null, equation.span());
    }
  }

  /** Do not modify. */
  public List<Entry> of(int state) {
    return entries.get(state);
  }

  private static void enter(
      @Nullable List<Entry> into, int wholeSign, Expr whole, @Nullable Flow flow, Span span) {
    if (into != null) {
      summands(
          whole,
          wholeSign,
          (term, sign) -> into.add(new Entry(sign, term, wholeSign, whole, flow, span)));
    }
  }

  /** Hands over each term of a sum, with its sign. */
  static void summands(Expr e, int sign, ObjIntConsumer<Expr> receiver) {
    if (e instanceof Expr.Call c && (c.op() == Op.ADD || c.op() == Op.SUB || c.op() == Op.NEG)) {
      for (int i = 0; i < c.op().arity(); i++) {
        boolean negated = c.op() == Op.NEG || (c.op() == Op.SUB && i == 1);
        summands(c.arg(i), negated ? -sign : sign, receiver);
      }
    } else {
      receiver.accept(e, sign);
    }
  }
}

package org.epifront.analysis.internal.proof.theorem;

import java.util.List;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** Statements that {@code and} joins, as a list and as one. */
public final class Conjunction {
  private Conjunction() {}

  /** Anything else is a list of one. */
  public static List<Expr> conjuncts(Expr e) {
    return Exprs.isCall(e, Op.AND)
        ? e.children().stream().flatMap(part -> conjuncts(part).stream()).toList()
        : List.of(e);
  }

  /** There must be at least one. */
  public static Expr all(List<Expr> statements) {
    return statements.stream().reduce((a, b) -> Exprs.call(Op.AND, a, b)).orElseThrow();
  }
}

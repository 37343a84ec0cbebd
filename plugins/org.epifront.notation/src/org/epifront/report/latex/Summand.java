package org.epifront.report.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** One summand of an expression, with its sign taken out. */
record Summand(boolean negative, Expr value) {
  /** The summands in their order. A sum that is subtracted stays whole, as it was written. */
  static List<Summand> of(Expr e) {
    List<Summand> terms = new ArrayList<>();
    collect(e, false, terms);
    return terms;
  }

  static Expr sum(List<Summand> terms) {
    return Exprs.sum(terms.stream().map(t -> t.negative ? Exprs.neg(t.value) : t.value).toList());
  }

  private static void collect(Expr e, boolean negative, List<Summand> terms) {
    if (!negative && Exprs.isCall(e, Op.ADD, Op.SUB)) {
      collect(Exprs.arg(e, 0), false, terms);
      collect(Exprs.arg(e, 1), Exprs.isCall(e, Op.SUB), terms);
      return;
    }
    Optional<Expr> positive = Exprs.withoutMinus(e);
    if (positive.isPresent()) {
      collect(positive.get(), !negative, terms);
    } else {
      terms.add(new Summand(negative, e));
    }
  }
}

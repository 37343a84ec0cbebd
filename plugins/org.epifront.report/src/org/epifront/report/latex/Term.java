package org.epifront.report.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** One summand of an expression, with its sign taken out. */
record Term(boolean negative, Expr value) {
  /** The summands in their order. A sum that is subtracted stays whole, as it was written. */
  static List<Term> of(Expr e) {
    List<Term> terms = new ArrayList<>();
    collect(e, false, terms);
    return terms;
  }

  static Expr sum(List<Term> terms) {
    return Exprs.sum(terms.stream().map(t -> t.negative ? Exprs.neg(t.value) : t.value).toList());
  }

  private static void collect(Expr e, boolean negative, List<Term> terms) {
    if (!negative && e instanceof Expr.Call c && (c.op() == Op.ADD || c.op() == Op.SUB)) {
      collect(c.arg(0), false, terms);
      collect(c.arg(1), c.op() == Op.SUB, terms);
      return;
    }
    Optional<Expr> positive = withoutMinus(e);
    if (positive.isPresent()) {
      collect(positive.get(), !negative, terms);
    } else {
      terms.add(new Term(negative, e));
    }
  }

  /** The negation, if the expression begins with a minus sign. */
  private static Optional<Expr> withoutMinus(Expr e) {
    if (e instanceof Expr.Num n && n.value() < 0) {
      return Optional.of(Exprs.neg(e));
    }
    if (!(e instanceof Expr.Call c)) {
      return Optional.empty();
    }
    return switch (c.op()) {
      case NEG -> Optional.of(c.arg(0));
      case MUL, DIV -> withoutMinus(c.arg(0)).map(first -> Exprs.call(c.op(), first, c.arg(1)));
      default -> Optional.empty();
    };
  }
}

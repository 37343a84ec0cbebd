package org.epifront.analysis.internal.system;

import java.util.Set;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.expr.Rewriter;

/** Puts values in place of names, and drops what then vanishes. Zero over anything is zero. */
public final class ConstantFolding {
  private ConstantFolding() {}

  /** A rewriter that sets these names to zero. */
  public static Rewriter zeroing(Set<String> names) {
    return new Rewriter(
        e -> e instanceof Expr.Name n && names.contains(n.name()) ? Expr.ZERO : fold(e));
  }

  /** Simplifies the top node alone. */
  public static Expr fold(Expr e) {
    if (!(e instanceof Expr.Call c)) {
      return e;
    }
    Expr a = c.arg(0);
    Expr b = c.arg(Math.min(1, c.op().arity() - 1));
    if (c.op() == Op.IF) {
      return a instanceof Expr.Num n ? c.arg(n.value() != 0 ? 1 : 2) : Exprs.choose(a, b, c.arg(2));
    }
    if (Exprs.is(a, 0) && (c.op() == Op.DIV || (c.op() == Op.POW && !(b instanceof Expr.Num)))) {
      return Expr.ZERO;
    }
    if (a instanceof Expr.Num x && b instanceof Expr.Num y) {
      double value = c.op().apply(x.value(), y.value(), 0);
      return value == Math.rint(value) ? Exprs.num(value) : e;
    }
    return a instanceof Expr.Num || b instanceof Expr.Num ? withLiteral(c, a, b) : e;
  }

  private static Expr withLiteral(Expr.Call c, Expr a, Expr b) {
    return switch (c.op()) {
      case ADD -> Exprs.add(a, b);
      case SUB -> Exprs.sub(a, b);
      case MUL -> Exprs.mul(a, b);
      case DIV -> Exprs.div(a, b);
      case POW -> Exprs.pow(a, b);
      default -> c;
    };
  }
}

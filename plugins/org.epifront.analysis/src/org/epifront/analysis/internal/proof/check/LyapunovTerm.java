package org.epifront.analysis.internal.proof.check;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * A positive constant times a convex function of y that is zero at its endemic value y* alone.
 *
 * @param argument y, which is affine in the states
 * @param under what a square is divided by: 1, or the argument of a Volterra term; none for a
 *     Volterra term
 */
public record LyapunovTerm(Expr weight, Expr argument, Optional<Expr> under) {
  /** {@code weight*(y - y* - y* log(y/y*))}. */
  public static LyapunovTerm volterra(Expr weight, Expr argument) {
    return new LyapunovTerm(weight, argument, Optional.empty());
  }

  /** {@code weight*(y - y*)^2/(2*under)}. */
  public static LyapunovTerm square(Expr weight, Expr argument, Expr under) {
    return new LyapunovTerm(weight, argument, Optional.of(under));
  }

  public boolean isVolterra() {
    return under.isEmpty();
  }

  /** The whole term, given how to take an expression to the endemic state. */
  public Expr function(UnaryOperator<Expr> atEndemic) {
    Expr steady = atEndemic.apply(argument);
    Expr gap = Forms.minus(argument, steady);
    if (under.isEmpty()) {
      Expr log = Exprs.call(Op.LOG, Exprs.call(Op.DIV, argument, steady));
      return Forms.times(weight, Forms.minus(gap, Forms.times(steady, log)));
    }
    Expr two = Exprs.num(2);
    return Exprs.call(
        Op.DIV, Forms.times(weight, Exprs.call(Op.POW, gap, two)), Forms.times(two, under.get()));
  }
}

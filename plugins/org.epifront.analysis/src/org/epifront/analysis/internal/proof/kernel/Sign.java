package org.epifront.analysis.internal.proof.kernel;

import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** What is known of the sign of a real number. */
public enum Sign {
  ZERO(false, true, false),
  POSITIVE(false, false, true),
  NEGATIVE(true, false, false),
  NOT_NEGATIVE(false, true, true),
  NOT_POSITIVE(true, true, false),
  ANY(true, true, true);

  private final boolean below;
  private final boolean zero;
  private final boolean above;

  Sign(boolean below, boolean zero, boolean above) {
    this.below = below;
    this.zero = zero;
    this.above = above;
  }

  public static Sign of(double value) {
    return value > 0 ? POSITIVE : value < 0 ? NEGATIVE : value == 0 ? ZERO : ANY;
  }

  /** The sign of the left side less the right. */
  public static Sign of(Op comparison) {
    if (!comparison.isComparison()) {
      throw new Rejection("The operation " + comparison.symbol() + " is no comparison.");
    }
    return allowing(
        comparison.apply(-1, 0, 0) != 0,
        comparison.apply(0, 0, 0) != 0,
        comparison.apply(1, 0, 0) != 0);
  }

  private static Sign allowing(boolean below, boolean zero, boolean above) {
    if (!below && !zero && !above) {
      throw new Rejection("The assumptions contradict each other.");
    }
    if (below == above) {
      return below ? ANY : ZERO;
    }
    if (above) {
      return zero ? NOT_NEGATIVE : POSITIVE;
    }
    return zero ? NOT_POSITIVE : NEGATIVE;
  }

  public boolean isStrict() {
    return !zero;
  }

  public boolean implies(Sign other) {
    return (!below || other.below) && (!zero || other.zero) && (!above || other.above);
  }

  public Sign negate() {
    return allowing(/* below= */ above, zero, /* above= */ below);
  }

  public Sign plus(Sign other) {
    boolean cancels = (below && other.above) || (above && other.below);
    return allowing(below || other.below, (zero && other.zero) || cancels, above || other.above);
  }

  public Sign times(Sign other) {
    return allowing(
        (below && other.above) || (above && other.below),
        zero || other.zero,
        (above && other.above) || (below && other.below));
  }

  /** For an exponent that is not 0. A negative one needs a number that is not 0. */
  public Sign pow(int exponent) {
    return exponent % 2 == 0 ? allowing(false, zero, below || above) : this;
  }

  Sign min(Sign other) {
    return allowing(
        below || other.below,
        (zero && (other.zero || other.above)) || (above && other.zero),
        above && other.above);
  }

  /** Both are known of one number. */
  Sign and(Sign other) {
    return allowing(below && other.below, zero && other.zero, above && other.above);
  }

  /** The statement that an expression has this sign, such as {@code e >= 0}. */
  public Expr statement(Expr e) {
    Op comparison =
        switch (this) {
          case ZERO -> Op.EQ;
          case POSITIVE -> Op.GT;
          case NEGATIVE -> Op.LT;
          case NOT_NEGATIVE -> Op.GE;
          case NOT_POSITIVE -> Op.LE;
          case ANY -> throw new IllegalStateException("Nothing is stated");
        };
    return Exprs.call(comparison, e, Expr.ZERO);
  }
}

package org.epifront.checks.internal.evidence;

import org.epifront.model.expr.Op;

/** Bounds on a value. An operation that it cannot follow gives {@link #ALL}. */
public record Interval(double low, double high) {
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Interval NOT_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);

  public static Interval between(double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? ALL : new Interval(Math.min(a, b), Math.max(a, b));
  }

  public Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** The bounds on the result of an operator other than {@code if}. */
  public static Interval of(Op op, Interval a, Interval b) {
    if (a.low == a.high && b.low == b.high) {
      double value = op.apply(a.low, b.low, 0);
      return between(value, value);
    }
    return switch (op) {
      case ADD, MIN, MAX -> between(op.apply(a.low, b.low, 0), op.apply(a.high, b.high, 0));
      case SUB -> between(a.low - b.high, a.high - b.low);
      case NEG, EXP, LOG, LOG10, SQRT, ATAN, SINH, TANH, FLOOR, CEIL, SIGN ->
          between(op.apply(a.low, 0, 0), op.apply(a.high, 0, 0));
      case MUL -> a.times(b);
      case DIV -> b.low >= 0 ? a.times(between(1 / b.high, 1 / (b.low + 0.0))) : ALL;
      case POW -> a.low >= 0 || (b.low == b.high && b.low % 2 == 0) ? NOT_NEGATIVE : ALL;
      case ABS, COSH, ACOS -> NOT_NEGATIVE;
      case SIN, COS -> new Interval(-1, 1);
      case MOD -> b.low >= 0 ? new Interval(0, b.high) : ALL;
      default -> op.isCondition() ? new Interval(0, 1) : ALL;
    };
  }

  private Interval times(Interval other) {
    return between(product(low, other.low), product(low, other.high))
        .hull(between(product(high, other.low), product(high, other.high)));
  }

  /** An infinite bound is never reached, so 0 times it is 0. */
  private static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }
}

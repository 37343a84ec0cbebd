package org.epifront.analysis.internal.equilibrium;

import org.epifront.model.expr.Op;

/** A number of about 32 digits, as the unevaluated sum of two doubles. */
record DoubleDouble(double high, double low) {
  /** A function is known at arguments without these bits, so to 1e-9, and is straight between. */
  private static final long BETWEEN_KNOTS = (1L << 22) - 1;

  /** Whole powers up to this are products, so that x^2 and x*x cancel. */
  private static final int HIGHEST_PRODUCT = 16;

  static DoubleDouble of(double value) {
    return new DoubleDouble(value, 0);
  }

  /** Arguments beyond the arity are ignored. */
  static DoubleDouble apply(Op op, DoubleDouble a, DoubleDouble b, DoubleDouble c) {
    double plain = op.apply(a.high, b.high, c.high);
    DoubleDouble result =
        switch (op) {
          case ADD -> a.plus(b);
          case SUB -> a.plus(b.times(of(-1)));
          case NEG -> a.times(of(-1));
          case MUL -> a.times(b);
          case DIV -> a.over(b);
          case IF -> a.high != 0 ? b : c;
          case MIN, MAX -> plain == a.high ? a : b;
          case POW -> a.power(b);
          default -> op.isCondition() ? of(plain) : a.interpolated(op, b.high);
        };
    return Double.isFinite(result.high) ? result : of(plain);
  }

  DoubleDouble plus(DoubleDouble other) {
    DoubleDouble sum = sum(high, other.high);
    return sum(sum.high, sum.low + low + other.low);
  }

  DoubleDouble times(DoubleDouble other) {
    double product = high * other.high;
    return sum(product, Math.fma(high, other.high, -product) + high * other.low + low * other.high);
  }

  private DoubleDouble over(DoubleDouble other) {
    double quotient = high / other.high;
    return sum(quotient, plus(other.times(of(-quotient))).high / other.high);
  }

  private DoubleDouble power(DoubleDouble exponent) {
    double n = exponent.high;
    if (n != Math.rint(n) || Math.abs(n) > HIGHEST_PRODUCT) {
      return interpolated(Op.POW, n);
    }
    DoubleDouble power = of(1);
    for (int k = 0; k < Math.abs(n); k++) {
      power = n > 0 ? power.times(this) : power.over(this);
    }
    return power;
  }

  /** It has a double's error, but no noise: that error moves with the argument, as a term would. */
  private DoubleDouble interpolated(Op op, double second) {
    long bits = Double.doubleToLongBits(high) & ~BETWEEN_KNOTS;
    double near = Double.longBitsToDouble(bits);
    double far = Double.longBitsToDouble(bits + BETWEEN_KNOTS + 1);
    double value = op.apply(near, second, 0);
    double slope = (op.apply(far, second, 0) - value) / (far - near);
    return of(value).plus(plus(of(-near)).times(of(slope)));
  }

  /** Knuth's sum without error. */
  private static DoubleDouble sum(double a, double b) {
    double sum = a + b;
    double part = sum - a;
    return new DoubleDouble(sum, (a - (sum - part)) + (b - part));
  }
}

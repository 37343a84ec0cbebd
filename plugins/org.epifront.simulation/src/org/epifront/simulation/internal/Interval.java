package org.epifront.simulation.internal;

import org.epifront.model.expr.Op;

/**
 * The result of one operation of interval arithmetic. Ends are rounded as the operation itself
 * rounds, so the interval holds the computed values. It is the whole line where the operation is
 * undefined for only some arguments.
 */
final class Interval {
  private double low;
  private double high;

  double low() {
    return low;
  }

  double high() {
    return high;
  }

  void set(double value) {
    low = value;
    high = value;
  }

  void include(double value) {
    between(Math.min(low, value), Math.max(high, value));
  }

  /** The operands are places in the two arrays of bounds. */
  void enclose(Op op, int[] operands, double[] lows, double[] highs) {
    double a = lows[operands[0]];
    double b = highs[operands[0]];
    if (operands.length == 1) {
      unary(op, a, b);
    } else if (op == Op.IF) {
      int first = operands[a == 0 && b == 0 ? 2 : 1];
      int second = operands[a <= 0 && b >= 0 ? 2 : 1];
      between(Math.min(lows[first], lows[second]), Math.max(highs[first], highs[second]));
    } else if (Double.isNaN(a) || Double.isNaN(lows[operands[1]])) {
      set(op.apply(a, lows[operands[1]], 0));
    } else {
      binary(op, a, b, lows[operands[1]], highs[operands[1]]);
    }
  }

  private void unary(Op op, double a, double b) {
    double first = op.apply(a, 0, 0);
    double last = op.apply(b, 0, 0);
    between(first, last);
    switch (op) {
      case ABS, COSH, NOT -> includeIf(a < 0 && b > 0, op.apply(0, 0, 0));
      case SIN, COS -> {
        double crest = op == Op.SIN ? Math.PI / 2 : 0;
        includeIf(meets(a, b, crest, 2 * Math.PI), 1);
        includeIf(meets(a, b, crest + Math.PI, 2 * Math.PI), -1);
      }
      case TAN -> includeIf(meets(a, b, Math.PI / 2, Math.PI), Double.NaN);
      case SQRT, LOG, LOG10 -> {
        if (b < 0) {
          set(Double.NaN);
        }
      }
      default -> {}
    }
  }

  private void binary(Op op, double a, double b, double c, double d) {
    if (op == Op.MUL && ((a == 0 && b == 0) || (c == 0 && d == 0))) {
      set(0);
      return;
    }
    between(op.apply(a, c, 0), op.apply(b, d, 0));
    include(op.apply(a, d, 0));
    include(op.apply(b, c, 0));
    switch (op) {
      case DIV -> includeIf(c <= 0 && d >= 0, Double.NaN);
      case POW -> power(a, b, c, d);
      case EQ, NE -> includeIf(a <= d && c <= b, op.apply(0, 0, 0));
      case MOD -> remainder(a, b, c, d);
      default -> {}
    }
  }

  private void power(double a, double b, double c, double d) {
    includeIf(a < 0 && c < d, Double.NaN);
    includeIf(a < 0 && b >= 0, c < 0 ? Double.NaN : Math.pow(0, c));
  }

  private void remainder(double a, double b, double c, double d) {
    if (c < d || Math.floor(a / c) != Math.floor(b / c)) {
      include(0);
      include(c);
      include(d);
    }
  }

  /** Whether {@code offset} plus some multiple of the period lies in the span. */
  private static boolean meets(double a, double b, double offset, double period) {
    return Math.ceil((a - offset) / period) <= Math.floor((b - offset) / period);
  }

  private void includeIf(boolean condition, double value) {
    if (condition) {
      include(value);
    }
  }

  private void between(double one, double other) {
    boolean undefined = Double.isNaN(one) || Double.isNaN(other);
    low = undefined ? Double.NEGATIVE_INFINITY : Math.min(one, other);
    high = undefined ? Double.POSITIVE_INFINITY : Math.max(one, other);
  }
}

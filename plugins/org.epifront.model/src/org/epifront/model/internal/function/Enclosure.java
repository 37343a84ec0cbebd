package org.epifront.model.internal.function;

import org.epifront.model.expr.Op;

/**
 * Interval arithmetic. Ends are rounded as the operation itself rounds, so the interval holds the
 * computed values. An infinite end stands for no bound, and both are NaN for what is nowhere
 * defined.
 *
 * @param partial whether the last operation is undefined for some of its arguments; the bounds hold
 *     for the others
 */
public record Enclosure(double low, double high, boolean partial) {
  public static final Enclosure ALL =
      new Enclosure(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Enclosure NOT_NEGATIVE = new Enclosure(0, Double.POSITIVE_INFINITY);

  public Enclosure(double low, double high) {
    this(low, high, false);
  }

  public static Enclosure point(double value) {
    return new Enclosure(value, value);
  }

  /** The whole line if an end is undefined. */
  public static Enclosure between(double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? ALL : new Enclosure(Math.min(a, b), Math.max(a, b));
  }

  public Enclosure including(double value) {
    return between(Math.min(low, value), Math.max(high, value));
  }

  public Enclosure hull(Enclosure other) {
    return including(other.low).including(other.high);
  }

  /** The result of {@code if} with this as its condition. */
  public Enclosure choose(Enclosure yes, Enclosure no) {
    Enclosure taken = !holds(0) ? yes : isPoint() ? no : yes.hull(no);
    return taken.partialIf(false);
  }

  /** The result of any operation but {@code if}. One of a single argument gets that twice. */
  public static Enclosure of(Op op, Enclosure a, Enclosure b) {
    if ((a.isPoint() && b.isPoint()) || Double.isNaN(a.low) || Double.isNaN(b.low)) {
      return point(op.apply(a.low, b.low, 0));
    }
    return switch (op) {
      case ADD, SUB, NEG, LT, LE, GT, GE -> monotone(op, a, b);
      case EQ, NE ->
          monotone(op, a, b).includingIf(a.low <= b.high && b.low <= a.high, op.apply(0, 0, 0));
      case AND, OR -> monotone(op, of(Op.NE, a, point(0)), of(Op.NE, b, point(0)));
      case NOT -> of(Op.EQ, a, point(0));
      case MUL -> corners(op, a, b, 0);
      case DIV -> quotient(a, b);
      case POW -> power(a, b);
      default -> FunctionTable.of(op).enclosure(a, b);
    };
  }

  /** The rule for what only rises or only falls in each argument. */
  static Enclosure monotone(Op op, Enclosure a, Enclosure b) {
    return op.arity() == 1
        ? between(op.apply(a.low, 0, 0), op.apply(a.high, 0, 0))
        : corners(op, a, b, Double.NaN);
  }

  /** The rule for what is monotone on either side of 0. */
  static Enclosure turningAtZero(Op op, Enclosure a, Enclosure b) {
    return monotone(op, a, b).includingIf(a.holds(0), op.apply(0, 0, 0));
  }

  /** The rule for the sine and the cosine. */
  static Enclosure wave(Op op, Enclosure a, Enclosure b) {
    double crest = op == Op.SIN ? Math.PI / 2 : 0;
    boolean top = a.meets(crest, 2 * Math.PI);
    boolean bottom = a.meets(crest + Math.PI, 2 * Math.PI);
    return top && bottom
        ? between(-1, 1)
        : monotone(op, a, b).includingIf(top, 1).includingIf(bottom, -1);
  }

  static Enclosure tangent(Op op, Enclosure a, Enclosure b) {
    return a.meets(Math.PI / 2, Math.PI) ? ALL : monotone(op, a, b);
  }

  static Enclosure remainder(Op op, Enclosure a, Enclosure b) {
    Enclosure ends = corners(op, a, b, 0);
    boolean wraps = !b.isPoint() || Math.floor(a.low / b.low) != Math.floor(a.high / b.low);
    return (wraps ? ends.including(0).hull(b) : ends).partialIf(b.holds(0));
  }

  private static Enclosure quotient(Enclosure a, Enclosure b) {
    return b.low < 0 && b.high >= 0
        ? ALL
        : corners(Op.DIV, a, new Enclosure(b.low + 0.0, b.high), 0).partialIf(b.low == 0);
  }

  private static Enclosure power(Enclosure a, Enclosure b) {
    boolean whole = b.isPoint() && b.low == Math.rint(b.low);
    boolean crosses = a.low < 0 && a.high >= 0;
    if ((a.low < 0 && !whole) || (crosses && b.low < 0 && b.low % 2 != 0)) {
      return ALL;
    }
    return corners(Op.POW, a, b, 1).includingIf(crosses, Math.pow(0, b.low));
  }

  /**
   * An end such as infinity is never reached, so the limit stands in where a corner is undefined.
   */
  private static Enclosure corners(Op op, Enclosure a, Enclosure b, double limit) {
    double p = corner(op, a.low, b.low, limit);
    double q = corner(op, a.low, b.high, limit);
    double r = corner(op, a.high, b.low, limit);
    double s = corner(op, a.high, b.high, limit);
    return between(
        Math.min(Math.min(p, q), Math.min(r, s)), Math.max(Math.max(p, q), Math.max(r, s)));
  }

  private static double corner(Op op, double a, double b, double limit) {
    double value = op.apply(a, b, 0);
    return Double.isNaN(value) ? limit : value;
  }

  Enclosure partialIf(boolean condition) {
    return new Enclosure(low, high, condition);
  }

  private Enclosure includingIf(boolean condition, double value) {
    return condition ? including(value) : this;
  }

  private boolean isPoint() {
    return low == high;
  }

  private boolean holds(double value) {
    return low <= value && value <= high;
  }

  /** Whether {@code offset} plus some multiple of the period lies in it. */
  private boolean meets(double offset, double period) {
    return Math.ceil((low - offset) / period) <= Math.floor((high - offset) / period);
  }
}

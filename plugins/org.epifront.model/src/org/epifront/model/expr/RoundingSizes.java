package org.epifront.model.expr;

/** The rules by which a {@link Tape} estimates its rounding errors. */
final class RoundingSizes {
  private RoundingSizes() {}

  /** What the result would be if no terms cancelled, given the same of the operands. */
  static double of(TapeStep s, double[] work, double[] sizes) {
    double value = work[s.target()];
    return switch (s.op()) {
      case ADD, SUB -> sizes[s.a()] + sizes[s.b()];
      case MUL -> sizes[s.a()] * sizes[s.b()];
      case DIV -> sizes[s.a()] / Math.abs(work[s.b()]) + cancelledInSecond(s, work, sizes);
      case MIN, MAX -> sizes[value == work[s.a()] ? s.a() : s.b()];
      case NEG -> sizes[s.a()];
      case IF -> {
        double[] sum = {0};
        s.forEachBranch(work, (slot, slope) -> sum[0] += Math.abs(slope) * sizes[slot]);
        yield sum[0];
      }
      default -> {
        double carried =
            carried(Slopes.first(s.op(), work[s.a()], work[s.b()], value), sizes[s.a()]);
        yield Math.max(Math.abs(value), carried) + cancelledInSecond(s, work, sizes);
      }
    };
  }

  /** A divisor or an exponent adds to the size only as far as terms have cancelled in it. */
  private static double cancelledInSecond(TapeStep s, double[] work, double[] sizes) {
    double lost = sizes[s.b()] - Math.abs(work[s.b()]);
    return s.op().arity() == 2 && lost > 0
        ? carried(Slopes.second(s.op(), work[s.a()], work[s.b()], work[s.target()]), lost)
        : 0;
  }

  private static double carried(double slope, double size) {
    double carried = Math.abs(slope) * size;
    return Double.isFinite(carried) ? carried : 0;
  }
}

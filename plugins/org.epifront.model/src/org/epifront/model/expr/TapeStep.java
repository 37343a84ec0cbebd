package org.epifront.model.expr;

import org.epifront.model.internal.function.Enclosure;
import org.jspecify.annotations.Nullable;

/**
 * One operation of a {@link Tape} on earlier slots. Unused operands repeat the first. A schedule is
 * an {@code if} of many branches, whose slots are in its table.
 */
record TapeStep(int target, Op op, int a, int b, int c, @Nullable TapeSchedule table) {
  int[] operands() {
    return table == null ? new int[] {a, b, c} : table.slots();
  }

  double value(double[] work) {
    return table == null ? op.apply(work[a], work[b], work[c]) : table.valueAt(work[a], work);
  }

  Enclosure enclosure(double[] lows, double[] highs) {
    if (table != null) {
      return table.enclosure(lows, highs);
    }
    Enclosure first = new Enclosure(lows[a], highs[a]);
    Enclosure second = new Enclosure(lows[b], highs[b]);
    return op == Op.IF
        ? first.choose(second, new Enclosure(lows[c], highs[c]))
        : Enclosure.of(op, first, second);
  }

  /** For an {@code if}: the slots that the result follows here, each with its slope. */
  void forEachBranch(double[] work, TapeSchedule.SlopeConsumer consumer) {
    if (table != null) {
      table.forEachSlope(work, consumer);
    } else {
      consumer.accept(work[a] != 0 ? b : c, 1);
    }
  }
}

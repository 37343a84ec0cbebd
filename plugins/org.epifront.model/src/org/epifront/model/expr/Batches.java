package org.epifront.model.expr;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The steps of a long {@link Tape}, grouped by depth and operation. The steps of one group do not
 * depend on each other, so they run in a loop without branches, several times as fast.
 */
final class Batches {
  private static final Op[] OPS = Op.values();

  /** Steps are grouped only within stretches of this length, whose slots stay in cache. */
  private static final int STRETCH = 2048;

  private final int[] ends;
  private final int[] targets;
  private final int[] firsts;
  private final int[] seconds;
  private final TapeStep[] sorted;

  Batches(TapeStep[] steps, int slots) {
    int[] depth = new int[slots];
    long[] order = new long[steps.length];
    for (int i = 0; i < steps.length; i++) {
      TapeStep s = steps[i];
      int deepest = i - i % STRETCH;
      for (int operand : s.operands()) {
        deepest = Math.max(deepest, depth[operand]);
      }
      depth[s.target()] = 1 + deepest;
      order[i] = ((long) depth[s.target()] * OPS.length + s.op().ordinal()) << 32 | i;
    }
    Arrays.sort(order);
    targets = new int[steps.length];
    firsts = new int[steps.length];
    seconds = new int[steps.length];
    sorted = new TapeStep[steps.length];
    for (int i = 0; i < steps.length; i++) {
      TapeStep s = steps[(int) order[i]];
      targets[i] = s.target();
      firsts[i] = s.a();
      seconds[i] = s.b();
      sorted[i] = s;
    }
    ends =
        IntStream.rangeClosed(1, order.length)
            .filter(i -> i == order.length || order[i] >> 32 != order[i - 1] >> 32)
            .toArray();
  }

  void evaluate(double[] work) {
    for (int k = 0; k < ends.length; k++) {
      evaluate(sorted[ends[k] - 1].op(), k == 0 ? 0 : ends[k - 1], ends[k], work);
    }
  }

  private void evaluate(Op op, int from, int to, double[] work) {
    switch (op) {
      case ADD -> {
        for (int i = from; i < to; i++) {
          work[targets[i]] = work[firsts[i]] + work[seconds[i]];
        }
      }
      case SUB -> {
        for (int i = from; i < to; i++) {
          work[targets[i]] = work[firsts[i]] - work[seconds[i]];
        }
      }
      case MUL -> {
        for (int i = from; i < to; i++) {
          work[targets[i]] = work[firsts[i]] * work[seconds[i]];
        }
      }
      case DIV -> {
        for (int i = from; i < to; i++) {
          work[targets[i]] = work[firsts[i]] / work[seconds[i]];
        }
      }
      default -> {
        for (int i = from; i < to; i++) {
          work[targets[i]] = sorted[i].value(work);
        }
      }
    }
  }
}

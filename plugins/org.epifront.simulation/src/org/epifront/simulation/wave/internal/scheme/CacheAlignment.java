package org.epifront.simulation.wave.internal.scheme;

import java.util.function.IntConsumer;
import org.epifront.codegen.StepKernel;

/**
 * Finds the offset at which a buffer's rows start on cache lines, where vectors move up to twice as
 * fast. Java does not tell where an array lies, and may move it, so the offsets are timed now and
 * then. They have no effect on results.
 */
final class CacheAlignment {
  /** Timing costs 24 row steps, so under 1% of the run. */
  private static final int STEPS_BETWEEN_TIMINGS = 3000;

  /** The best of a few timings passes over an interruption. */
  private static final int TRIALS = 3;

  private final IntConsumer trial;
  private int steps;
  private int offset;

  /** The trial steps one row at the given offset. */
  CacheAlignment(IntConsumer trial) {
    this.trial = trial;
  }

  /** The offset for a tile of so many row steps. It may run trials, which spoil the buffer. */
  int offset(int rowSteps) {
    if (steps >= STEPS_BETWEEN_TIMINGS) {
      steps = 0;
      long best = Long.MAX_VALUE;
      for (int n = 0; n < TRIALS * StepKernel.BLOCK; n++) {
        long start = System.nanoTime();
        trial.accept(n % StepKernel.BLOCK);
        long time = System.nanoTime() - start;
        if (time < best) {
          best = time;
          offset = n % StepKernel.BLOCK;
        }
      }
    }
    steps += rowSteps;
    return offset;
  }
}

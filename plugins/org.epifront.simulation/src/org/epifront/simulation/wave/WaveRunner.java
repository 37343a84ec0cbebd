package org.epifront.simulation.wave;

import org.epifront.analysis.Analysis;
import org.epifront.codegen.StepKernel;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Wave;
import org.epifront.model.source.Span;

/**
 * Runs a {@link WavePlan}. The result is the same, bit for bit, for any number of threads and for
 * either kernel. Memory is that of two copies of the grid, whatever the number of steps.
 */
public final class WaveRunner {
  private static final int MOST_RESTARTS = 3;

  /** Each loop of a vector kernel takes the JIT a while, which a short run never wins back. */
  private static final int MOST_STATES_ALWAYS_VECTOR = 100;

  private static final double LEAST_UPDATES_FOR_LARGE_VECTOR = 3e7;

  private WaveRunner() {}

  /** On all processors, with nobody listening. */
  public static WaveResult run(Model model, Wave wave, Progress progress) {
    return run(
        WavePlan.of(Analysis.of(model, progress), wave),
        Runtime.getRuntime().availableProcessors(),
        FrameListener.NONE,
        progress);
  }

  /**
   * A chosen time step that turns out too long is cut to a quarter, up to three times.
   *
   * @param threads the most to use; a small grid uses one
   * @throws ModelException at the first value that is not finite or is clearly negative
   * @throws java.util.concurrent.CancellationException if cancelled
   */
  public static WaveResult run(
      WavePlan plan, int threads, FrameListener listener, Progress progress) {
    boolean pays =
        plan.model().states().size() <= MOST_STATES_ALWAYS_VECTOR
            || (double) plan.steps() * plan.grid().points() >= LEAST_UPDATES_FOR_LARGE_VECTOR;
    return run(plan, threads, pays && StepKernel.vectorAvailable(), listener, progress);
  }

  static WaveResult run(
      WavePlan plan, int threads, boolean vector, FrameListener listener, Progress progress) {
    checkMemory(2L * plan.grid().points() * plan.model().states().size(), plan.wave().span());
    try (Workers workers = new Workers(threads)) {
      double step = plan.step();
      for (int restarts = 0; ; restarts++) {
        try {
          return new Run(plan, step, workers, vector, progress).complete(listener);
        } catch (ModelException e) {
          if (plan.wave().time().step() != null
              || !e.diagnostic().code().equals("unstable-step")
              || restarts == MOST_RESTARTS) {
            throw e;
          }
          step /= 4;
        }
      }
    }
  }

  static void checkMemory(long values, Span span) {
    long heap = Runtime.getRuntime().maxMemory();
    if (values > Integer.MAX_VALUE - 8 || values * Double.BYTES > heap / 10 * 8) {
      throw new ModelException(
          "too-large",
          "The wave needs %s MB of memory, and Java has %s MB. Use a coarser grid, or allow more with -Xmx in EPIFRONT_OPTS."
              .formatted((values * Double.BYTES) >> 20, heap >> 20),
          span);
    }
  }
}

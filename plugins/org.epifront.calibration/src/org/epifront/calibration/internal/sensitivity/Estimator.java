package org.epifront.calibration.internal.sensitivity;

import java.util.List;
import org.epifront.calibration.Interval;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Sensitivity;
import org.jspecify.annotations.Nullable;

/** A design of points in the unit cube, and the indices that follow from a function's values. */
public interface Estimator {
  /**
   * The index of one input.
   *
   * @param total null unless the method has a total index
   * @param turns whether the output rises and falls with the input, which the index cannot show
   */
  record Index(Interval index, @Nullable Interval total, boolean turns) {}

  static Estimator of(Sensitivity.Method method, int samples, int inputs, long seed) {
    return switch (method) {
      case SOBOL -> new SobolIndices(samples, inputs, seed);
      case PRCC -> new RankCorrelation(samples, inputs, seed);
    };
  }

  /** The runs come in blocks, each with one for every sample. The first is a uniform sample. */
  double[] point(int run);

  /** The least share of the samples that must be complete. */
  double neededShare();

  /** One for each input, from the complete samples. */
  List<Index> indices(double[] values, int[] complete, Progress progress);

  /** Sentences for the user. */
  String method();
}

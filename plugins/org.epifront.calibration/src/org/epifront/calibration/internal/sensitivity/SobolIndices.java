package org.epifront.calibration.internal.sensitivity;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epifront.calibration.Interval;
import org.epifront.calibration.internal.Designs;
import org.epifront.calibration.internal.loss.Quantiles;
import org.epifront.model.Progress;

/**
 * Shares of variance from two samples A and B, and for each input the sample A with that input
 * taken from B. First-order indices use Saltelli's estimator on centred values, and total ones
 * Jansen's.
 */
record SobolIndices(double[][] design, int inputs, long seed) implements Estimator {
  /** Leaving samples out makes the inputs dependent, which the estimators do not allow for. */
  private static final double NEEDED_SHARE = 0.9;

  /** Gives the width of an error bar to about 5%. */
  private static final int RESAMPLES = 200;

  SobolIndices(int samples, int inputs, long seed) {
    this(Designs.sobol(samples, 2 * inputs, new SplittableRandom(seed)), inputs, seed);
  }

  @Override
  public double[] point(int run) {
    double[] both = design[run % design.length];
    int block = run / design.length;
    double[] point = new double[inputs];
    Arrays.setAll(point, j -> block == 1 || block == j + 2 ? both[inputs + j] : both[j]);
    return point;
  }

  @Override
  public double neededShare() {
    return NEEDED_SHARE;
  }

  @Override
  public List<Index> indices(double[] values, int[] complete, Progress progress) {
    double[] estimate = estimate(values, complete);
    double[] squares = new double[estimate.length];
    var random = new SplittableRandom(seed).split();
    for (int r = 0; r < RESAMPLES; r++) {
      progress.checkCancelled();
      IntStream drawn = random.ints(complete.length, 0, complete.length).map(i -> complete[i]);
      double[] again = estimate(values, drawn.toArray());
      Arrays.setAll(squares, k -> squares[k] + (again[k] - estimate[k]) * (again[k] - estimate[k]));
    }
    IntFunction<Interval> interval =
        k -> {
          double error = Quantiles.NORMAL * Math.sqrt(squares[k] / RESAMPLES);
          return new Interval(estimate[k], estimate[k] - error, estimate[k] + error);
        };
    return IntStream.range(0, inputs)
        .mapToObj(j -> new Index(interval.apply(j), interval.apply(inputs + j), false))
        .toList();
  }

  /** The first-order indices, then the total ones. */
  private double[] estimate(double[] values, int[] samples) {
    int n = design.length;
    double mean =
        Arrays.stream(samples).mapToDouble(i -> values[i] + values[n + i]).sum()
            / (2.0 * samples.length);
    double variation = 0;
    double[] sums = new double[2 * inputs];
    for (int i : samples) {
      double a = values[i] - mean;
      double b = values[n + i] - mean;
      variation += (a * a + b * b) / 2;
      for (int j = 0; j < inputs; j++) {
        double change = values[(j + 2) * n + i] - values[i];
        sums[j] += b * change;
        sums[inputs + j] += change * change / 2;
      }
    }
    double total = variation;
    return Arrays.stream(sums).map(sum -> total > 0 ? sum / total : 0).toArray();
  }

  @Override
  public String method() {
    return "Sobol indices from %s quasi-random samples (%s runs), with each parameter uniform and independent within its range. The first-order index is the share of a measure's variance that a parameter causes alone; the total index adds its interactions. The error bars are 95%% bootstrap limits, which err on the wide side. Sampling can put a small index below 0."
        .formatted(design.length, design.length * (inputs + 2));
  }
}

package org.epifront.simulation.stochastic;

import java.util.Arrays;
import org.hipparchus.stat.StatUtils;

/** Summarises the runs of an ensemble at each output time. */
final class Bands {

  /** More would hide the bands in a figure. */
  private static final int SAMPLE_PATHS = 20;

  private Bands() {}

  /** The values are given row by row, with all runs in each row. */
  static Band of(String name, double[] values, int runs) {
    int rows = values.length / runs;
    double[] mean = new double[rows];
    double[] variance = new double[rows];
    double[][] quantiles = new double[Band.LEVELS.size()][rows];
    double[][] samples = new double[Math.min(runs, SAMPLE_PATHS)][rows];
    for (int row = 0; row < rows; row++) {
      double[] across = Arrays.copyOfRange(values, row * runs, (row + 1) * runs);
      for (int run = 0; run < samples.length; run++) {
        samples[run][row] = across[run];
      }
      mean[row] = StatUtils.mean(across);
      variance[row] = StatUtils.variance(across, mean[row]);
      Arrays.sort(across);
      for (int level = 0; level < quantiles.length; level++) {
        quantiles[level][row] =
            Double.isNaN(mean[row]) ? Double.NaN : quantile(across, Band.LEVELS.get(level));
      }
    }
    return new Band(name, mean, variance, quantiles, samples);
  }

  /** Interpolates between order statistics, as R and NumPy do by default. */
  private static double quantile(double[] sorted, double level) {
    double place = level * (sorted.length - 1);
    double below = sorted[(int) place];
    return below + (place - Math.floor(place)) * (sorted[(int) Math.ceil(place)] - below);
  }
}

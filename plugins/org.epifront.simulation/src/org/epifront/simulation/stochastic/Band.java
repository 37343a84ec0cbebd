package org.epifront.simulation.stochastic;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.stat.StatUtils;

/** The distribution of one quantity over the runs of an ensemble, at each output time. */
public final class Band {
  /** The probabilities of the quantiles that are kept: the median, a 50% and a 95% band. */
  public static final List<Double> LEVELS = List.of(0.025, 0.25, 0.5, 0.75, 0.975);

  /** More would hide the bands in a figure. */
  private static final int SAMPLE_PATHS = 20;

  private final String name;
  private final double[] mean;
  private final double[] variance;
  private final double[][] quantiles;
  private final double[][] samples;

  /** The values are given row by row, with all runs in each row. */
  Band(String name, double[] values, int runs) {
    this.name = name;
    int rows = values.length / runs;
    mean = new double[rows];
    variance = new double[rows];
    quantiles = new double[LEVELS.size()][rows];
    samples = new double[Math.min(runs, SAMPLE_PATHS)][rows];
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
            Double.isNaN(mean[row]) ? Double.NaN : interpolate(across, LEVELS.get(level));
      }
    }
  }

  /** Between order statistics, as R and NumPy do by default. */
  private static double interpolate(double[] sorted, double level) {
    double place = level * (sorted.length - 1);
    double below = sorted[(int) place];
    return below + (place - Math.floor(place)) * (sorted[(int) Math.ceil(place)] - below);
  }

  public String name() {
    return name;
  }

  public double[] mean() {
    return mean.clone();
  }

  /** The sample variance; 0 for a single run. */
  public double[] variance() {
    return variance.clone();
  }

  /** The quantile at one of the {@link #LEVELS}. */
  public double[] quantile(double level) {
    int index = LEVELS.indexOf(level);
    if (index < 0) {
      throw new IllegalArgumentException(level + " is not one of " + LEVELS);
    }
    return quantiles[index].clone();
  }

  public double[] median() {
    return quantile(0.5);
  }

  /** The paths of the first few runs, to draw as examples. */
  public List<double[]> samples() {
    return Arrays.stream(samples).map(double[]::clone).toList();
  }
}

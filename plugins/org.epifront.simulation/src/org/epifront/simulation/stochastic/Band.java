package org.epifront.simulation.stochastic;

import java.util.Arrays;
import java.util.List;

/** The distribution of one quantity over the runs of an ensemble, at each output time. */
public final class Band {
  /** The probabilities of the quantiles that are kept: the median, a 50% and a 95% band. */
  public static final List<Double> LEVELS = List.of(0.025, 0.25, 0.5, 0.75, 0.975);

  private final String name;
  private final double[] mean;
  private final double[] variance;
  private final double[][] quantiles;
  private final double[][] samples;

  Band(String name, double[] mean, double[] variance, double[][] quantiles, double[][] samples) {
    this.name = name;
    this.mean = mean;
    this.variance = variance;
    this.quantiles = quantiles;
    this.samples = samples;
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

package org.epifront.calibration.internal.loss;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The sum of squares, for normal errors of one unknown variance. */
final class SquaresLoss implements Loss {
  /** For data that are all zero: positive, and far from underflow when it is divided. */
  private static final double LEAST_SUM = 1e-200;

  /** Errors are never taken to be a smaller part of the data than the solver can resolve. */
  static final double RESOLUTION = 1e-6;

  private final double[] data;
  private final double smallest;

  SquaresLoss(double[] data) {
    this.data = data;
    smallest =
        Math.max(LEAST_SUM, RESOLUTION * RESOLUTION * Arrays.stream(data).map(y -> y * y).sum());
  }

  @Override
  public double value(double[] predicted) {
    double sum = 0;
    for (int i = 0; i < data.length; i++) {
      sum += (predicted[i] - data[i]) * (predicted[i] - data[i]);
    }
    return sum;
  }

  @Override
  public Expansion expand(double[] predicted, int round) {
    double[] slopes = new double[data.length];
    double[] weights = new double[data.length];
    Arrays.setAll(slopes, i -> 2 * (predicted[i] - data[i]));
    Arrays.fill(weights, 2);
    return new Expansion(slopes, weights);
  }

  @Override
  public double allowance(double least, int observations, int unknowns) {
    int freedom = Math.max(1, observations - unknowns);
    return Math.max(least, smallest) * Quantiles.f(freedom) / freedom;
  }

  @Override
  public double[] standardised(double[] predicted, int unknowns) {
    double deviation =
        Math.sqrt(Math.max(value(predicted), smallest) / Math.max(1, data.length - unknowns));
    return IntStream.range(0, data.length)
        .mapToDouble(i -> (data[i] - predicted[i]) / deviation)
        .toArray();
  }

  @Override
  public String name() {
    return "sum of squares";
  }

  @Override
  public String assumptions() {
    return "The errors are independent and normal, with one variance for all observations, which is estimated from the residuals (F test).";
  }
}

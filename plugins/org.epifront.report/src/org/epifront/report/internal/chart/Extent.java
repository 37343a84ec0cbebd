package org.epifront.report.internal.chart;

/** Collects the range of the finite values that it is given. */
public final class Extent {
  /** Differences and margins of values up to this size do not overflow. */
  private static final double LARGEST = 1e305;

  private double least = Double.POSITIVE_INFINITY;
  private double leastPositive = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  public Extent add(double... values) {
    for (double value : values) {
      if (Math.abs(value) <= LARGEST) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
        if (value > 0 && value < leastPositive) {
          leastPositive = value;
        }
      }
    }
    return this;
  }

  public boolean isEmpty() {
    return least > greatest;
  }

  public double least() {
    return least;
  }

  public double greatest() {
    return greatest;
  }

  /** The greatest absolute value; 0 if there is none. */
  public double magnitude() {
    return isEmpty() ? 0 : Math.max(-least, greatest);
  }

  double leastPositive() {
    return leastPositive;
  }
}

package org.epifront.simulation.stochastic;

/** The share of runs with some outcome, as an estimate of its probability. */
public record Proportion(int count, int runs) {

  /** At 97.5%. */
  private static final double NORMAL_QUANTILE = 1.959963984540054;

  public double value() {
    return (double) count / runs;
  }

  /** The lower end of the 95% Wilson score interval. */
  public double lower() {
    return count == 0 ? 0 : wilson(-NORMAL_QUANTILE);
  }

  /** The upper end of the 95% Wilson score interval. */
  public double upper() {
    return count == runs ? 1 : wilson(NORMAL_QUANTILE);
  }

  private double wilson(double z) {
    return (count + z * z / 2 + z * Math.sqrt(count * (1 - value()) + z * z / 4)) / (runs + z * z);
  }
}

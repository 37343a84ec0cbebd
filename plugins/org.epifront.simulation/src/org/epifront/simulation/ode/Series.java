package org.epifront.simulation.ode;

/** One quantity at the output times of a run. A value that is undefined is NaN. */
public final class Series {
  private final String name;
  private final double[] values;
  private final Peak peak;

  Series(String name, double[] values, Peak peak) {
    this.name = name;
    this.values = values;
    this.peak = peak;
  }

  public String name() {
    return name;
  }

  /** A copy; {@link #value} reads without one. */
  public double[] values() {
    return values.clone();
  }

  public double value(int row) {
    return values[row];
  }

  /** The value at the end of the run. */
  public double last() {
    return values[values.length - 1];
  }

  public Peak peak() {
    return peak;
  }
}

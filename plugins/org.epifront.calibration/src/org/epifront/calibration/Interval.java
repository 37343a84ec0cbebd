package org.epifront.calibration;

/** A value with its 95% limits, which are NaN where they could not be found. */
public record Interval(double value, double lower, double upper) {
  public boolean hasLimits() {
    return !Double.isNaN(lower) && !Double.isNaN(upper);
  }

  public boolean covers(double truth) {
    return lower <= truth && truth <= upper;
  }
}

package org.epifront.calibration;

/**
 * What a fit found for one parameter or initial value.
 *
 * @param initialValue whether the name is a state, whose initial value was estimated
 * @param interval never reaches beyond the bounds
 * @param from the lower bound of the search
 * @param to the upper bound of the search
 * @param identified false if the data alone do not limit the value, or if there are no limits
 */
public record Estimate(
    String name,
    boolean initialValue,
    Interval interval,
    double from,
    double to,
    boolean identified,
    boolean onBound) {
  public double value() {
    return interval.value();
  }
}

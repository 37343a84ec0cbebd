package org.epifront.calibration.internal.search;

/**
 * Draws a function of the values towards a target, by adding (stiffness × distance)²/2 to the loss.
 * Wherever the search then ends, the loss is the least for the value that the function has there.
 *
 * @param function has one result, of the order of 1
 */
public record Tether(Predictor function, double target, double stiffness) {
  double penalty(double[] values) {
    double[] result = function.predict(values);
    double stretch = result == null ? Double.POSITIVE_INFINITY : stiffness * (result[0] - target);
    return stretch * stretch / 2;
  }
}

package org.epifront.calibration.internal.search;

import java.util.Comparator;

/** Coordinates in a {@link Space} with their loss, which is infinite where the model fails. */
public record Point(double[] x, double loss) {
  public static final Comparator<Point> BY_LOSS = Comparator.comparingDouble(Point::loss);

  public boolean failed() {
    return !Double.isFinite(loss);
  }
}

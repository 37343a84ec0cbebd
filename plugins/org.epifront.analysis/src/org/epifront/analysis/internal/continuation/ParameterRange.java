package org.epifront.analysis.internal.continuation;

import java.util.Map;
import org.epifront.analysis.internal.system.OdeProblem;

/** A parameter, and the values that it goes through. */
record ParameterRange(OdeProblem base, String name, double low, double high) {
  /** Near zero, differences are judged against this share of the width. */
  private static final double SMALLEST_SIZE = 1e-6;

  double width() {
    return high - low;
  }

  /** The size against which a difference near this value is judged. */
  double size(double value) {
    return Math.max(Math.abs(value), SMALLEST_SIZE * width());
  }

  boolean contains(double value) {
    return value >= low && value <= high;
  }

  OdeProblem at(double value) {
    base.progress().checkCancelled();
    return base.with(Map.of(name, value));
  }
}

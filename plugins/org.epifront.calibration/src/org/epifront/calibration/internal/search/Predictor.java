package org.epifront.calibration.internal.search;

import org.jspecify.annotations.Nullable;

/** A model's values for the data. Any thread may call it, and equal values give equal results. */
@FunctionalInterface
public interface Predictor {
  /** Finite numbers, or null where the model cannot be run. */
  double @Nullable [] predict(double[] values);
}

package org.epifront.calibration.internal.search;

import java.util.Comparator;

/**
 * Coordinates in a {@link SearchSpace} with their loss, which is infinite where the model fails.
 */
public record Candidate(double[] x, double loss) {
  public static final Comparator<Candidate> BY_LOSS = Comparator.comparingDouble(Candidate::loss);

  public boolean failed() {
    return !Double.isFinite(loss);
  }
}

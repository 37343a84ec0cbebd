package org.epifront.analysis;

import java.util.Locale;

/** The verdict of the eigenvalues, leaving out the zeros of conserved totals and counters. */
public enum Stability {
  STABLE,
  UNSTABLE,
  /** The largest real part is zero within rounding, so the linearisation does not decide. */
  MARGINAL;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}

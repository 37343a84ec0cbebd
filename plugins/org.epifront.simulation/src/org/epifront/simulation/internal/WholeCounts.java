package org.epifront.simulation.internal;

import org.epifront.numerics.Tolerances;

/** Which numbers can be counts of individuals. */
public final class WholeCounts {
  /** Beyond this, a double cannot count by ones. */
  public static final double LARGEST = 0x1p53;

  /** What a few operations leave in a large count, in units of its last place. */
  private static final double ROUNDING_ULPS = 8;

  private WholeCounts() {}

  /** Allows for the rounding in a product such as {@code 0.07*100}. */
  public static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value))
        <= Tolerances.SAME_VALUE + ROUNDING_ULPS * Math.ulp(value);
  }

  public static boolean isCountable(double value) {
    return isWhole(value) && Math.abs(value) <= LARGEST;
  }
}

package org.epifront.numerics;

/** Tolerances that many computations share for the same reason. All but the last are relative. */
public final class Tolerances {
  /** What rounding leaves in a short computation: some fifty units in the last place. */
  public static final double ROUNDING = 1e-14;

  /** What rounding leaves in a long sum, a linear solve or an iteration that has converged. */
  public static final double ACCUMULATED_ROUNDING = 1e-12;

  /** Closer values are one value reached by two routes: far above rounding, far below any input. */
  public static final double SAME_VALUE = 1e-9;

  /** Smaller values are taken as 0, while their products with rates still have all their digits. */
  public static final double UNDERFLOW = 1e-280;

  private Tolerances() {}
}

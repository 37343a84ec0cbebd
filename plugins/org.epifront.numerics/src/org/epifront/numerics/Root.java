package org.epifront.numerics;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/** Where a function of one number is zero. */
public final class Root {
  /** Enough for bisection, on which the method falls back, to reach rounding. */
  private static final int MAX_EVALUATIONS = 200;

  private Root() {}

  /** By Brent's method, to rounding. NaN unless the function changes sign between the two ends. */
  public static double between(DoubleUnaryOperator function, double one, double other) {
    try {
      return new BrentSolver(Tolerances.ROUNDING, Double.MIN_NORMAL, 0)
          .solve(
              MAX_EVALUATIONS, function::applyAsDouble, Math.min(one, other), Math.max(one, other));
    } catch (MathRuntimeException e) {
      return Double.NaN;
    }
  }
}

package org.epifront.analysis.internal.linear;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/** Where a function of one number is zero. */
public final class Root {
  private Root() {}

  /** By Brent's method, to rounding. NaN unless the function changes sign between the two ends. */
  public static double between(DoubleUnaryOperator function, double one, double other) {
    try {
      return new BrentSolver(1e-14, Double.MIN_NORMAL, 0)
          .solve(200, function::applyAsDouble, Math.min(one, other), Math.max(one, other));
    } catch (MathRuntimeException e) {
      return Double.NaN;
    }
  }
}

package org.epifront.analysis.internal.space;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;

/** The lowest point of a function of a positive number. */
record Minimum(double at, double value) {
  /** By Brent's method, which finds the place to about 1e-8 and so the value to rounding. */
  static Minimum between(DoubleUnaryOperator function, double low, double high) {
    UnivariatePointValuePair best =
        new BrentOptimizer(1e-9, Double.MIN_NORMAL)
            .optimize(
                new MaxEval(1000),
                new UnivariateObjectiveFunction(function::applyAsDouble),
                GoalType.MINIMIZE,
                new SearchInterval(low, high));
    return new Minimum(best.getPoint(), best.getValue());
  }

  /** Walks downhill from a guess by factors of two, but not past a bound, then refines. */
  static Minimum near(DoubleUnaryOperator function, double guess, double bound) {
    double k = Math.min(guess, bound / 2);
    double value = function.applyAsDouble(k);
    double factor = function.applyAsDouble(2 * k) < value ? 2 : 0.5;
    for (int step = 0; step < 200 && factor * k <= bound; step++) {
      double next = function.applyAsDouble(factor * k);
      if (!(next < value)) {
        break;
      }
      k *= factor;
      value = next;
    }
    return between(function, k / 2, 2 * k);
  }
}

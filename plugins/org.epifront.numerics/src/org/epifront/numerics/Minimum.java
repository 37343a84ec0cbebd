package org.epifront.numerics;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;

/** The lowest point of a function of one number. */
public record Minimum(double at, double value) {
  /** A smooth function is flat to rounding within about 1e-8 of its minimum. */
  private static final double RESOLUTION = 1e-9;

  /** Sixty powers of ten: a function that still falls there has no minimum. */
  private static final int MAX_DOUBLINGS = 200;

  /** Several times what golden sections alone would need. */
  private static final int MAX_EVALUATIONS = 1000;

  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  /** By Brent's method, which finds the place to about 1e-8 and so the value to rounding. */
  public static Minimum between(DoubleUnaryOperator function, double low, double high) {
    return between(function, low, high, (low + high) / 2, RESOLUTION, Double.MIN_NORMAL);
  }

  /** The same from a guess, with a relative and an absolute tolerance for the place. */
  public static Minimum between(
      DoubleUnaryOperator function,
      double low,
      double high,
      double guess,
      double relative,
      double absolute) {
    UnivariatePointValuePair best =
        new BrentOptimizer(relative, absolute)
            .optimize(
                new MaxEval(MAX_EVALUATIONS),
                new UnivariateObjectiveFunction(function::applyAsDouble),
                GoalType.MINIMIZE,
                new SearchInterval(low, high, guess));
    return new Minimum(best.getPoint(), best.getValue());
  }

  /** Walks downhill from a positive guess by factors of two, but not past a bound, then refines. */
  public static Minimum near(DoubleUnaryOperator function, double guess, double bound) {
    double k = Math.min(guess, bound / 2);
    double value = function.applyAsDouble(k);
    double factor = function.applyAsDouble(2 * k) < value ? 2 : 0.5;
    for (int step = 0; step < MAX_DOUBLINGS && factor * k <= bound; step++) {
      double next = function.applyAsDouble(factor * k);
      if (!(next < value)) {
        break;
      }
      k *= factor;
      value = next;
    }
    return between(function, k / 2, 2 * k);
  }

  /**
   * By golden sections, which need no smoothness and may start at an end. Never above the guess.
   */
  public static Minimum ofRough(
      DoubleUnaryOperator function, double low, double high, double guess, double width) {
    double near = low;
    double far = high;
    Minimum best = new Minimum(guess, function.applyAsDouble(guess));
    while (far - near > width) {
      double trial = best.at + GOLDEN * ((far - best.at > best.at - near ? far : near) - best.at);
      double value = function.applyAsDouble(trial);
      double dropped = value < best.value ? best.at : trial;
      best = value < best.value ? new Minimum(trial, value) : best;
      near = dropped < best.at ? dropped : near;
      far = dropped > best.at ? dropped : far;
    }
    return best;
  }
}

package org.epifront.calibration.internal.limits;

import org.epifront.calibration.internal.search.Descent;
import org.epifront.calibration.internal.search.Differences;
import org.epifront.calibration.internal.search.Point;
import org.epifront.calibration.internal.search.Predictor;
import org.epifront.calibration.internal.search.Problem;
import org.epifront.calibration.internal.search.Tether;

/** Something whose limits are sought: a coordinate, or a function of all of them. */
interface Quantity {
  /** NaN where it is undefined. */
  double at(double[] x);

  double[] gradient(double[] x);

  /**
   * The point of least loss at which the quantity is the target, or as near as the bounds allow.
   *
   * @param distance how far the target is from the estimate, as a scale
   */
  Point constrain(double[] start, double target, double distance);

  /** One coordinate, which is simply held. */
  record Coordinate(Problem problem, int index) implements Quantity {
    @Override
    public double at(double[] x) {
      return x[index];
    }

    @Override
    public double[] gradient(double[] x) {
      return problem.space().map(j -> j == index ? 1 : 0);
    }

    @Override
    public Point constrain(double[] start, double target, double distance) {
      double[] x = start.clone();
      x[index] = problem.space().clamp(index, target);
      return Descent.holding(problem, index).run(x, Profile.ITERATIONS, Profile.TOLERANCE).point();
    }
  }

  /** A function with one result, such as the logarithm of R0. */
  record Derived(Region region, Predictor function) implements Quantity {
    @Override
    public double at(double[] x) {
      double[] result = function.predict(region.problem().space().values(x));
      return result == null ? Double.NaN : result[0];
    }

    @Override
    public double[] gradient(double[] x) {
      return Differences.gradient(region.problem().space(), function, x);
    }

    @Override
    public Point constrain(double[] start, double target, double distance) {
      var tether = new Tether(function, target, 100 * Math.sqrt(region.allowance()) / distance);
      return Descent.tethered(region.problem(), tether)
          .run(start, Profile.ITERATIONS, Profile.TOLERANCE)
          .point();
    }
  }
}

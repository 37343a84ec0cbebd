package org.epifront.calibration.internal.limits;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.epifront.calibration.internal.search.Differences;
import org.epifront.calibration.internal.search.LinearModel;
import org.epifront.calibration.internal.search.Matrices;
import org.epifront.calibration.internal.search.Point;
import org.epifront.calibration.internal.search.Problem;
import org.epifront.calibration.internal.search.Space;

/** The values whose loss is within the allowance of the least, and the ellipsoid that mimics it. */
public final class Region {
  private final Problem problem;
  private final Point best;
  private final double[] predicted;
  private final List<Point> optima;
  private final int observations;
  private final double allowance;
  private final double[][] shape;

  /**
   * @param ends of the local searches, the best first
   */
  public Region(Problem problem, List<Point> ends) {
    this.problem = problem;
    Space space = problem.space();
    best = ends.get(0);
    predicted = Objects.requireNonNull(problem.predict(best.x()));
    double[][] slopes = slopes(best.x(), predicted, -1);
    double[] residuals = problem.loss().standardised(predicted, space.size());
    // A first row that merely repeats the initial values says nothing about the errors.
    observations =
        (int)
            IntStream.range(0, predicted.length)
                .filter(
                    i ->
                        Math.abs(residuals[i]) > 1e-9
                            || Arrays.stream(slopes).anyMatch(row -> row[i] != 0))
                .count();
    allowance = problem.loss().allowance(best.loss(), Math.max(1, observations), space.size());
    optima = ends.stream().filter(p -> depth(p.loss()) < 1).toList();
    double[][] curvature = Matrices.gram(slopes, problem.loss().information(predicted));
    for (int j = 0; j < space.size(); j++) {
      for (int k = 0; k < space.size(); k++) {
        curvature[j][k] /= 2 * allowance;
      }
      // The bounds close the directions that the data leave open.
      curvature[j][j] += 1 / (space.width(j) * space.width(j));
    }
    shape = Matrices.inverse(curvature);
  }

  private double[][] slopes(double[] x, double[] base, int skipped) {
    return new Differences(problem.space(), problem.predictor(), problem.scales())
        .at(x, base, skipped);
  }

  public Problem problem() {
    return problem;
  }

  public Point best() {
    return best;
  }

  public double[] predicted() {
    return predicted;
  }

  /** The ends of local searches that lie in the region. */
  List<Point> optima() {
    return optima;
  }

  /** The observations that depend on the estimate or differ from the model. */
  public int observations() {
    return observations;
  }

  double allowance() {
    return allowance;
  }

  /** 0 at the estimate and 1 on the edge; it grows evenly where the loss is a parabola. */
  double depth(double loss) {
    return Math.sqrt(Math.max(0, loss - best.loss()) / allowance);
  }

  /** Half the extent of the ellipsoid, for a quantity with this gradient. */
  public double halfWidth(double[] gradient) {
    return Math.sqrt(Math.max(0, Matrices.dot(gradient, Matrices.times(shape, gradient))));
  }

  /** How the coordinates move, at least cost, as such a quantity grows by 1. */
  double[] path(double[] gradient) {
    double[] direction = Matrices.times(shape, gradient);
    double length = Matrices.dot(gradient, direction);
    return Arrays.stream(direction).map(d -> length > 0 ? d / length : 0).toArray();
  }

  /**
   * The loss that the linearised model reaches from a point if there are no bounds, and a quantity
   * with this gradient keeps its value.
   */
  double unbounded(Point from, double[] gradient) {
    double[] base = Objects.requireNonNull(problem.predict(from.x()));
    Space space = problem.space();
    double[][] slopes = slopes(from.x(), base, -1);
    double[][] gram = Matrices.gram(slopes, problem.loss().information(base));
    double softest =
        IntStream.range(0, space.size())
            .mapToDouble(j -> gram[j][j] > 0 ? gradient[j] * gradient[j] / gram[j][j] : 0)
            .sum();
    double stiffness = softest > 0 ? 1e3 / Math.sqrt(softest) : 0;
    var linear =
        new LinearModel(
            problem.loss(),
            base,
            slopes,
            new double[space.size()],
            space.map(j -> stiffness * gradient[j]));
    double[] step =
        linear.step(
            space.map(j -> 1e-10 * gram[j][j]),
            space.map(j -> -10 * space.width(j)),
            space.map(j -> 10 * space.width(j)));
    return Math.min(from.loss(), problem.loss().value(linear.predict(step)));
  }
}

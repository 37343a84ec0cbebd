package org.epifront.calibration.internal.limits;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.epifront.calibration.internal.loss.Loss;
import org.epifront.calibration.internal.search.Differences;
import org.epifront.calibration.internal.search.LinearModel;
import org.epifront.calibration.internal.search.Matrices;
import org.epifront.calibration.internal.search.Point;
import org.epifront.calibration.internal.search.Problem;
import org.epifront.calibration.internal.search.Space;

/** The values whose loss is within the allowance of the least. */
public final class Region {
  private final Problem problem;
  private final Point best;
  private final double[] predicted;
  private final List<Point> optima;
  private final int observations;
  private final double allowance;
  private final Ellipsoid ellipsoid;
  private final Ellipsoid loose;

  /**
   * @param ends of the local searches, the best first
   */
  public Region(Problem problem, List<Point> ends) {
    this.problem = problem;
    Space space = problem.space();
    best = ends.get(0);
    predicted = Objects.requireNonNull(problem.predict(best.x()));
    double[][] slopes = slopes(best.x(), predicted);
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
    Loss loss = problem.loss();
    allowance =
        loss.allowance(best.loss(), Math.max(1, observations), space.size())
            * loss.widening(best.loss(), observations);
    optima = ends.stream().filter(p -> depth(p.loss()) < 1).toList();
    ellipsoid = new Ellipsoid(problem, predicted, slopes, allowance, 1);
    loose = new Ellipsoid(problem, predicted, slopes, allowance, 100);
  }

  private double[][] slopes(double[] x, double[] base) {
    return new Differences(problem.space(), problem.predictor(), problem.scales()).at(x, base, -1);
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

  /** About the estimate. */
  public Ellipsoid ellipsoid() {
    return ellipsoid;
  }

  /** Whether a quantity with this gradient at the estimate could move without the loss changing. */
  boolean isFlatFor(double[] gradient) {
    return loose.halfWidth(gradient) > 10 * ellipsoid.halfWidth(gradient);
  }

  Ellipsoid ellipsoidAt(Point point) {
    if (Arrays.equals(point.x(), best.x())) {
      return ellipsoid;
    }
    double[] base = Objects.requireNonNull(problem.predict(point.x()));
    return new Ellipsoid(problem, base, slopes(point.x(), base), allowance, 1);
  }

  /**
   * The loss that the linearised model reaches from a point if there are no bounds, and a quantity
   * with this gradient keeps its value.
   */
  double unbounded(Point from, double[] gradient) {
    double[] base = Objects.requireNonNull(problem.predict(from.x()));
    Space space = problem.space();
    double[][] slopes = slopes(from.x(), base);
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

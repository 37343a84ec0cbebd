package org.epifront.calibration.internal.limits;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.epifront.calibration.internal.loss.Loss;
import org.epifront.calibration.internal.search.Candidate;
import org.epifront.calibration.internal.search.FitProblem;
import org.epifront.calibration.internal.search.LinearModel;
import org.epifront.calibration.internal.search.SearchSpace;
import org.epifront.numerics.Tolerances;

/** The values whose loss is within the allowance of the least. */
public final class ConfidenceRegion {
  /** A direction is flat if the ellipsoid grows FLAT_GROWTH times in bounds this much wider. */
  private static final double LOOSE_REACH = 100;

  private static final double FLAT_GROWTH = 10;

  /** Without bounds a step may go so many of their widths, which is as good as anywhere. */
  private static final double FREE_REACH = 10;

  /**
   * Relative to the curvature: enough to hold a quantity, and just enough to keep a system regular.
   */
  private static final double STIFFNESS = 1e3;

  private static final double DAMPING = 1e-10;

  private final FitProblem problem;
  private final Candidate best;
  private final double[] predicted;
  private final List<Candidate> optima;
  private final int observations;
  private final double allowance;
  private final Ellipsoid ellipsoid;
  private final Ellipsoid loose;

  /**
   * @param ends of the local searches, the best first
   */
  public ConfidenceRegion(FitProblem problem, List<Candidate> ends) {
    this.problem = problem;
    SearchSpace space = problem.space();
    best = ends.get(0);
    predicted = Objects.requireNonNull(problem.predict(best.x()));
    double[][] slopes = problem.differences().at(best.x(), predicted, -1);
    double[] residuals = problem.loss().standardised(predicted, space.size());
    // A first row that merely repeats the initial values says nothing about the errors.
    IntPredicate tells =
        i ->
            Math.abs(residuals[i]) > Tolerances.SAME_VALUE
                || Arrays.stream(slopes).anyMatch(row -> row[i] != 0);
    observations = (int) IntStream.range(0, predicted.length).filter(tells).count();
    Loss loss = problem.loss();
    allowance =
        loss.allowance(best.loss(), Math.max(1, observations), space.size())
            * loss.widening(best.loss(), observations);
    optima = ends.stream().filter(p -> depth(p.loss()) < 1).toList();
    ellipsoid = new Ellipsoid(problem, predicted, slopes, allowance, 1);
    loose = new Ellipsoid(problem, predicted, slopes, allowance, LOOSE_REACH);
  }

  public FitProblem problem() {
    return problem;
  }

  public Candidate best() {
    return best;
  }

  public double[] predicted() {
    return predicted;
  }

  /** The ends of local searches that lie in the region. */
  List<Candidate> optima() {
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
    return loose.halfWidth(gradient) > FLAT_GROWTH * ellipsoid.halfWidth(gradient);
  }

  Ellipsoid ellipsoidAt(Candidate point) {
    if (Arrays.equals(point.x(), best.x())) {
      return ellipsoid;
    }
    double[] base = Objects.requireNonNull(problem.predict(point.x()));
    double[][] slopes = problem.differences().at(point.x(), base, -1);
    return new Ellipsoid(problem, base, slopes, allowance, 1);
  }

  /**
   * The loss that the linearised model reaches from a point if there are no bounds, and a quantity
   * with this gradient keeps its value.
   */
  double unbounded(Candidate from, double[] gradient) {
    double[] base = Objects.requireNonNull(problem.predict(from.x()));
    SearchSpace space = problem.space();
    double[][] slopes = problem.differences().at(from.x(), base, -1);
    double[][] gram = problem.curvature(slopes, base);
    double softest =
        IntStream.range(0, space.size())
            .mapToDouble(j -> gram[j][j] > 0 ? gradient[j] * gradient[j] / gram[j][j] : 0)
            .sum();
    double stiffness = softest > 0 ? STIFFNESS / Math.sqrt(softest) : 0;
    double[] holding = space.map(j -> stiffness * gradient[j]);
    var linear = new LinearModel(problem.loss(), base, slopes, new double[space.size()], holding);
    double[] step =
        linear.step(
            space.map(j -> DAMPING * gram[j][j]),
            space.map(j -> -FREE_REACH * space.width(j)),
            space.map(j -> FREE_REACH * space.width(j)));
    return Math.min(from.loss(), problem.loss().value(linear.predict(step)));
  }
}

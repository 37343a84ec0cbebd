package org.epifront.calibration.internal.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A local search by the Levenberg-Marquardt method within the bounds. Each step minimises the true
 * loss of the linearised model, so it serves counts and absolute errors as well as squares. One
 * thread uses an instance.
 */
public final class Descent {
  private static final double LEAST_DAMPING = 1e-13;
  private static final int MOST_REJECTIONS = 9;

  private final Problem problem;
  private final Space space;
  private final int fixed;
  private final @Nullable Tether tether;
  private final Differences differences;
  private final double[] curvatures;
  private double[] x = {};
  private double[] predicted = {};
  private double total;
  private double damping;
  private int trials;

  /** The end of a search. It has {@code converged} unless it ran out of iterations. */
  public record Result(Point point, boolean converged, int evaluations) {}

  private Descent(Problem problem, int fixed, @Nullable Tether tether, double damping) {
    this.problem = problem;
    this.space = problem.space();
    this.fixed = fixed;
    this.tether = tether;
    this.damping = damping;
    differences = new Differences(space, problem.predictor(), problem.scales());
    curvatures = new double[space.size()];
  }

  public static Descent free(Problem problem) {
    return new Descent(problem, -1, null, 1e-2);
  }

  /** With one coordinate held at its start. */
  public static Descent holding(Problem problem, int coordinate) {
    return new Descent(problem, coordinate, null, 1e-7);
  }

  public static Descent tethered(Problem problem, Tether tether) {
    return new Descent(problem, -1, tether, 1e-7);
  }

  /**
   * @param tolerance the gain at which to stop, as a part of the rise that the data can tell
   */
  public Result run(double[] start, int iterations, double tolerance) {
    total = Double.POSITIVE_INFINITY;
    boolean converged = !tryPoint(start);
    if (converged) {
      return new Result(new Point(start, total), true, trials);
    }
    converged = fixed >= 0 && space.size() == 1;
    for (int i = 0; i < iterations && !converged; i++) {
      double before = total;
      double dampingBefore = damping;
      converged = !improve();
      if (before - total < tolerance * problem.allowance(total)) {
        // A small gain means little while the damping is what keeps the steps short.
        converged |= dampingBefore <= 1e-7 || damping >= dampingBefore;
        damping = Math.max(LEAST_DAMPING, damping / 100);
      }
    }
    return new Result(
        new Point(x, problem.lossOf(predicted)), converged, trials + differences.evaluations());
  }

  private boolean improve() {
    LinearModel linear = linearise();
    double[] information = problem.loss().information(predicted);
    double[][] gram = Matrices.gram(linear.slopes(), information);
    Arrays.setAll(curvatures, j -> Math.max(curvatures[j] / 4, gram[j][j]));
    double[] from = x;
    double[] least = space.map(j -> j == fixed ? 0 : space.lower(j) - from[j]);
    double[] most = space.map(j -> j == fixed ? 0 : space.upper(j) - from[j]);
    for (int rejected = 0; rejected < MOST_REJECTIONS; rejected++) {
      double[] step = linear.step(space.map(j -> damping * curvatures[j]), least, most);
      double[] next = space.map(j -> move(j, from[j], step[j], least[j], most[j]));
      if (Arrays.equals(next, from)) {
        return false;
      }
      if (tryPoint(next)) {
        damping = Math.max(LEAST_DAMPING, rejected == 0 ? damping / 5 : damping);
        return true;
      }
      damping *= 3 << rejected;
    }
    return false;
  }

  /** Lands exactly on a bound, which rounding could miss. */
  private double move(int j, double from, double step, double least, double most) {
    if (step == 0 || Double.isNaN(step)) {
      return from;
    }
    if (step <= least || step >= most) {
      return step < 0 ? space.lower(j) : space.upper(j);
    }
    return space.clamp(j, from + step);
  }

  private LinearModel linearise() {
    double[] pull = new double[space.size()];
    double[] stiffness = new double[space.size()];
    double[] at = tether == null ? null : tether.function().predict(space.values(x));
    if (tether != null && at != null) {
      double[][] slopes = new Differences(space, tether.function(), new double[] {1}).at(x, at, -1);
      for (int j = 0; j < pull.length; j++) {
        stiffness[j] = tether.stiffness() * slopes[j][0];
        pull[j] = stiffness[j] * tether.stiffness() * (at[0] - tether.target());
      }
    }
    return new LinearModel(
        problem.loss(), predicted, differences.at(x, predicted, fixed), pull, stiffness);
  }

  private boolean tryPoint(double[] next) {
    trials++;
    double[] values = problem.predict(next);
    double value =
        problem.lossOf(values) + (tether == null ? 0 : tether.penalty(space.values(next)));
    if (values == null || !(value < total)) {
      return false;
    }
    x = next;
    predicted = values;
    total = value;
    return true;
  }
}

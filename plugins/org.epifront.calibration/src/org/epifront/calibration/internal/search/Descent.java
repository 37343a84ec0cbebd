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
  private static final double RETURN_DAMPING = 1e-4;
  private static final int MOST_REJECTIONS = 9;

  private final Problem problem;
  private final Space space;
  private final int fixed;
  private final @Nullable Tether tether;
  private final Differences differences;
  private final double[] curvatures;

  private double damping;
  private int trials;

  /** The end of a search, and the runs of the model that it took. */
  public record Result(Point point, int evaluations) {}

  private record Trial(double[] x, double[] predicted, double loss, double stretch) {
    double total() {
      return loss + stretch * stretch / 2;
    }
  }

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
    Trial current = attempt(start);
    if (current == null) {
      return new Result(new Point(start, Double.POSITIVE_INFINITY), trials);
    }
    boolean done = fixed >= 0 && space.size() == 1;
    for (int i = 0; i < iterations && !done; i++) {
      double dampingBefore = damping;
      Trial next = improve(current);
      done = next.total() >= current.total();
      if (current.total() - next.total() < tolerance * problem.allowance(next.total())) {
        // A small gain means little while the damping is what keeps the steps short.
        done |= dampingBefore <= 1e-7 || damping >= dampingBefore;
        damping = Math.max(LEAST_DAMPING, damping / 100);
      }
      current = next;
    }
    return new Result(new Point(current.x(), current.loss()), trials + differences.evaluations());
  }

  /** A better point, or the same one. */
  private Trial improve(Trial from) {
    double[][] slopes = differences.at(from.x(), from.predicted(), fixed);
    double[] stiffness = tether == null ? new double[space.size()] : tether.slopes(space, from.x());
    double[][] gram = Matrices.gram(slopes, problem.loss().information(from.predicted()));
    Arrays.setAll(curvatures, j -> Math.max(curvatures[j] / 4, gram[j][j]));
    for (int rejected = 0; rejected < MOST_REJECTIONS; rejected++) {
      Trial next = step(from, slopes, stiffness, damping);
      if (next != null && Arrays.equals(next.x(), from.x())) {
        break;
      }
      if (next != null && next.total() >= from.total()) {
        // A step along a narrow, curved valley leaves its floor; a short second one returns to it.
        next = step(next, slopes, stiffness, Math.max(damping, RETURN_DAMPING));
      }
      if (next != null && next.total() < from.total()) {
        damping = Math.max(LEAST_DAMPING, rejected == 0 ? damping / 5 : damping);
        return next;
      }
      damping *= 3 << rejected;
    }
    return from;
  }

  private @Nullable Trial step(Trial from, double[][] slopes, double[] stiffness, double factor) {
    double[] x = from.x();
    double[] least = space.map(j -> j == fixed ? 0 : space.lower(j) - x[j]);
    double[] most = space.map(j -> j == fixed ? 0 : space.upper(j) - x[j]);
    double[] pull = space.map(j -> stiffness[j] * from.stretch());
    double[] step =
        new LinearModel(problem.loss(), from.predicted(), slopes, pull, stiffness)
            .step(space.map(j -> factor * curvatures[j]), least, most);
    double[] next = space.map(j -> move(j, x[j], step[j], least[j], most[j]));
    return Arrays.equals(next, x) ? from : attempt(next);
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

  /** Null where the model fails. */
  private @Nullable Trial attempt(double[] x) {
    trials++;
    double[] predicted = problem.predict(x);
    if (predicted == null) {
      return null;
    }
    double stretch = tether == null ? 0 : tether.stretch(space.values(x));
    var trial = new Trial(x, predicted, problem.lossOf(predicted), stretch);
    return Double.isFinite(trial.total()) ? trial : null;
  }
}

package org.epifront.numerics.ode;

import java.util.Arrays;
import org.epifront.numerics.Tolerances;
import org.epifront.numerics.linear.SparseMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/**
 * The implicit Radau IIA method of order 5, for stiff equations (Hairer and Wanner, Solving
 * Ordinary Differential Equations II, section IV.8). Its three stages are found by a simplified
 * Newton iteration, in a basis where that takes one real and one complex linear system. The
 * Jacobian is kept for as long as the iteration converges quickly.
 */
final class Radau extends StepMethod {
  private static final double ROOT6 = Math.sqrt(6);
  private static final double[] NODES = {(4 - ROOT6) / 10, (4 + ROOT6) / 10, 1};
  private static final double[] ERROR = {(-13 - 7 * ROOT6) / 3, (-13 + 7 * ROOT6) / 3, -1.0 / 3};

  /** The eigenvalues of the inverse of the method's matrix are GAMMA and ALPHA ± i BETA. */
  private static final double GAMMA = 3 + Math.cbrt(9) - Math.cbrt(3);

  private static final double ALPHA = 3 + (Math.cbrt(3) - Math.cbrt(9)) / 2;
  private static final double BETA = -Math.sqrt(3) * (Math.cbrt(3) + Math.cbrt(9)) / 2;
  private static final double[][] BASIS = {
    {0.09443876248897524, -0.1412552950209542, 0.03002919410514742},
    {0.2502131229653333, 0.20412935229379994, -0.3829421127572619},
    {1, 1, 0}
  };
  private static final double[][] INVERSE_BASIS =
      MatrixUtils.inverse(MatrixUtils.createRealMatrix(BASIS)).getData();

  /** The estimate is of order 3 and the result of order 5, so the estimate may be this larger. */
  private static final double LENIENCE = 50;

  /** Corrections this far below that tolerance are rounding noise, and need not shrink. */
  private static final double NOISE = 0.01;

  /** A new Jacobian costs about as much as one iteration for every few states. */
  private static final int STATES_PER_ITERATION = 4;

  /** The factors of so near a step serve the iteration as well, and large ones are dear. */
  private static final double FACTOR_REUSE = 0.03;

  /** The share of a step that lies farthest from the nodes, where the defect is 0. */
  private static final double MIDDLE = 0.4;

  // Newton's iteration must come well within the allowed error, or a shorter step is cheaper.
  private static final int MOST_ITERATIONS = 10;
  private static final double NEWTON_TOLERANCE = 0.05;

  private final int n;
  private final ShiftedSolver realSolver;
  private final ShiftedSolver complexSolver;

  /** The stages, as differences from the start. */
  private final double[][] stages;

  private final double[][] lastStages;
  private final double[][] slopes;
  private final double[][] change;
  private final double[] point;
  private final double[] zeros;
  private final double[] weights = new double[3];
  private @Nullable SparseMatrix jacobian;
  private double lastStep;
  private double lastEnd = Double.NaN;
  private double jacobianTime = Double.NaN;
  private double factoredStep;
  private int slowIterations;

  Radau(OdeSystem system, ErrorScale allowed) {
    super(system, allowed);
    n = system.size();
    realSolver = ShiftedSolver.create(n, false);
    complexSolver = ShiftedSolver.create(n, true);
    stages = new double[3][n];
    lastStages = new double[3][n];
    slopes = new double[3][n];
    change = new double[3][n];
    point = new double[n];
    zeros = new double[n];
  }

  /** Forgets the last step, after a jump in the state or the equations. */
  void restart() {
    lastEnd = Double.NaN;
    jacobianTime = Double.NaN;
    allowed.dampBy(jacobian);
  }

  @Override
  double solve(double[] slope) {
    if (jacobianTime != from && slowIterations > n / STATES_PER_ITERATION) {
      jacobian = null;
    }
    while (!solveStages()) {
      if (jacobianTime == from) {
        return Double.NaN;
      }
      jacobian = null;
    }
    double error = Math.max(endError(slope), interpolationError()) / LENIENCE;
    if (error <= 1) {
      system.rates(from + step, end, slopes[2]);
      for (int s = 0; s < 3; s++) {
        System.arraycopy(stages[s], 0, lastStages[s], 0, n);
      }
      lastStep = step;
      lastEnd = from + step;
    }
    return error;
  }

  private boolean solveStages() {
    predict();
    factor();
    double previous = Double.NaN;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double size = iterate();
      double contraction = size / previous;
      slowIterations += iteration > 1 ? 1 : 0;

      if (size < NOISE * NEWTON_TOLERANCE
          || (contraction < 1 && size * contraction / (1 - contraction) < NEWTON_TOLERANCE)) {
        return true;
      }
      if (!Double.isFinite(size) || (iteration > 1 && contraction >= 1)) {
        return size < 1;
      }
      previous = size;
    }
    return false;
  }

  /** Starts from the continuation of the last step's polynomial. */
  private void predict() {
    for (int s = 0; s < 3; s++) {
      if (lastEnd == from) {
        lagrange(1 + NODES[s] * step / lastStep);
        for (int i = 0; i < n; i++) {
          stages[s][i] = combine(weights, lastStages, i) - lastStages[2][i];
        }
      } else {
        Arrays.fill(stages[s], 0);
      }
    }
  }

  private void factor() {
    SparseMatrix matrix = jacobian;
    if (matrix == null) {
      matrix = system.jacobian(from, start).finite();
      jacobian = matrix;
      jacobianTime = from;
      slowIterations = 0;
      fastestRate = matrix.spectralRadius();
      allowed.dampBy(matrix);
      factoredStep = 0;
    }

    double leeway = n <= ShiftedSolver.LARGEST_DENSE ? Tolerances.SAME_VALUE : FACTOR_REUSE;
    if (Math.abs(step - factoredStep) > leeway * step) {
      updateScale();
      realSolver.factor(matrix, GAMMA / step, 0, scale);
      complexSolver.factor(matrix, ALPHA / step, BETA / step, scale);
      factoredStep = step;
    }
  }

  /** One correction of the stages; returns its size as a multiple of the allowed error. */
  private double iterate() {
    for (int s = 0; s < 3; s++) {
      for (int i = 0; i < n; i++) {
        point[i] = start[i] + stages[s][i];
      }
      system.rates(from + NODES[s] * step, point, slopes[s]);
    }
    for (int i = 0; i < n; i++) {
      double u = combine(INVERSE_BASIS[0], stages, i) / step;
      double v = combine(INVERSE_BASIS[1], stages, i) / step;
      double w = combine(INVERSE_BASIS[2], stages, i) / step;
      change[0][i] = combine(INVERSE_BASIS[0], slopes, i) - GAMMA * u;
      change[1][i] = combine(INVERSE_BASIS[1], slopes, i) - (ALPHA * v - BETA * w);
      change[2][i] = combine(INVERSE_BASIS[2], slopes, i) - (ALPHA * w + BETA * v);
    }
    realSolver.solve(change[0], zeros);
    complexSolver.solve(change[1], change[2]);
    for (int s = 0; s < 3; s++) {
      for (int i = 0; i < n; i++) {
        stages[s][i] += combine(BASIS[s], change, i);
      }
    }
    updateScale();
    return Math.max(norm(change[0]), Math.max(norm(change[1]), norm(change[2])));
  }

  private void updateScale() {
    for (int i = 0; i < n; i++) {
      end[i] = start[i] + stages[2][i];
    }
    allowed.fill(start, end, step, scale);
  }

  private double endError(double[] slope) {
    double error = filteredError(slope);
    if (error > LENIENCE) {
      // A start slightly off the slow solution inflates the estimate; a second pass removes that.
      for (int i = 0; i < n; i++) {
        point[i] = start[i] + change[0][i];
      }
      system.rates(from, point, slopes[0]);
      error = filteredError(slopes[0]);
    }
    return error;
  }

  private double filteredError(double[] slope) {
    for (int i = 0; i < n; i++) {
      change[0][i] = slope[i] + combine(ERROR, stages, i) / step;
    }
    return solvedNorm(change[0]);
  }

  /**
   * The end of a long step can be right while the polynomial misses a fast state in between. Its
   * defect in the middle shows by how much.
   */
  private double interpolationError() {

    interpolate(from + MIDDLE * step, point);
    system.rates(from + MIDDLE * step, point, change[0]);
    for (int s = 0; s < 3; s++) {
      double a = NODES[(s + 1) % 3];
      double b = NODES[(s + 2) % 3];
      double derivative = (MIDDLE - a) * (MIDDLE - b) + MIDDLE * (2 * MIDDLE - a - b);
      weights[s] = derivative / (NODES[s] * (NODES[s] - a) * (NODES[s] - b) * step);
    }
    for (int i = 0; i < n; i++) {
      change[0][i] -= combine(weights, stages, i);
    }
    return solvedNorm(change[0]);
  }

  private double solvedNorm(double[] defect) {
    realSolver.solve(defect, zeros);
    return norm(defect);
  }

  private double norm(double[] error) {
    double largest = 0;
    for (int i = 0; i < n; i++) {
      largest = Math.max(largest, Math.abs(error[i]) / scale[i]);
      zeros[i] = 0;
    }
    return largest;
  }

  /** The weights of the stages in the cubic through them and the start, at a share of the step. */
  private void lagrange(double x) {
    for (int s = 0; s < 3; s++) {
      double a = NODES[(s + 1) % 3];
      double b = NODES[(s + 2) % 3];
      weights[s] = x * (x - a) * (x - b) / (NODES[s] * (NODES[s] - a) * (NODES[s] - b));
    }
  }

  private static double combine(double[] weights, double[][] vectors, int i) {
    return weights[0] * vectors[0][i] + weights[1] * vectors[1][i] + weights[2] * vectors[2][i];
  }

  @Override
  double[] endSlope() {
    return slopes[2];
  }

  @Override
  void interpolate(double t, double[] result) {
    lagrange((t - from) / step);
    for (int i = 0; i < n; i++) {
      result[i] = start[i] + combine(weights, stages, i);
    }
  }

  @Override
  int errorOrder() {
    return 4;
  }
}

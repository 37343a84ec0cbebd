package org.epifront.numerics.ode;

/**
 * Adaptive steps of RODAS3 (Sandu et al. 1997), an L-stable Rosenbrock method of order 3, for the
 * small systems at the points of a grid. An instance serves one thread, and allocates nothing.
 *
 * <p>It eliminates without pivoting, unlike the dense solver, so a state that is 0 stays exactly 0
 * and one of 1e-200 keeps its digits. A step is shortened instead if a pivot is not positive.
 */
public final class Rodas3 {
  // The next step is a little shorter than the estimate allows, since a rejection costs a whole
  // step. The estimate holds only near the present length, and a failed step gives none.
  private static final double SAFETY = 0.9;
  private static final double MIN_REDUCTION = 0.1;
  private static final double MAX_GROWTH = 5;
  private static final double FAILURE_REDUCTION = 0.25;

  /** Equations that do not depend on time within a step. */
  public interface Reaction {
    void rates(double[] state, double[] result);

    /** Fills the whole matrix. */
    void jacobian(double[] state, double[][] matrix);
  }

  /** Judges the estimated error of a step, as a multiple of what is allowed. */
  @FunctionalInterface
  public interface ErrorNorm {
    double of(double[] start, double[] end, double[] estimate);
  }

  private final Reaction reaction;
  private final ErrorNorm norm;
  private final int size;

  private final double[][] matrix;
  private final double[][] stages;
  private final double[] slope;
  private final double[] next;
  private double proposal;

  public Rodas3(int size, Reaction reaction, ErrorNorm norm) {
    this.size = size;
    this.reaction = reaction;
    this.norm = norm;
    matrix = new double[size][size];
    stages = new double[4][size];
    slope = new double[size];
    next = new double[size];
  }

  /** Advances the state if a step of this length is accurate, and says whether it was. */
  public boolean attempt(double[] state, double h) {
    double error = factor(state, h) ? solveStages(state, h) : Double.NaN;
    boolean accepted = error <= 1;
    double factor = Math.max(MIN_REDUCTION, Math.min(MAX_GROWTH, SAFETY / Math.cbrt(error)));
    proposal = h * (Double.isNaN(error) ? FAILURE_REDUCTION : factor);
    if (accepted) {
      System.arraycopy(next, 0, state, 0, size);
    }
    return accepted;
  }

  /** The length to try after the last attempt. */
  public double proposal() {
    return proposal;
  }

  private boolean factor(double[] state, double h) {
    reaction.jacobian(state, matrix);
    for (int i = 0; i < size; i++) {
      double[] row = matrix[i];
      for (int j = 0; j < size; j++) {
        // The slope of sqrt(I) at 0 is infinite; the step is then explicit in that entry.
        row[j] = Double.isFinite(row[j]) ? -row[j] : 0;
      }
      row[i] += 2 / h;
      for (int k = 0; k < i; k++) {
        if (row[k] != 0) {
          double[] above = matrix[k];
          double multiple = row[k] * above[k];
          row[k] = multiple;
          for (int j = k + 1; j < size; j++) {
            row[j] -= multiple * above[j];
          }
        }
      }
      if (!(row[i] > 0)) {
        return false;
      }
      row[i] = 1 / row[i];
    }
    return true;
  }

  private void solve(double[] b) {
    for (int i = 1; i < size; i++) {
      double[] row = matrix[i];
      double sum = b[i];
      for (int j = 0; j < i; j++) {
        sum -= row[j] * b[j];
      }
      b[i] = sum;
    }
    for (int i = size - 1; i >= 0; i--) {
      double[] row = matrix[i];
      double sum = b[i];
      for (int j = i + 1; j < size; j++) {
        sum -= row[j] * b[j];
      }
      b[i] = sum * row[i];
    }
  }

  /** Leaves the new state in {@code next}, and returns its error as a multiple of the tolerance. */
  private double solveStages(double[] state, double h) {
    double[] k1 = stages[0];
    double[] k2 = stages[1];
    double[] k3 = stages[2];
    double[] k4 = stages[3];
    double rate = 1 / h;
    reaction.rates(state, slope);
    System.arraycopy(slope, 0, k1, 0, size);
    solve(k1);
    for (int i = 0; i < size; i++) {
      k2[i] = slope[i] + 4 * rate * k1[i];
      next[i] = state[i] + 2 * k1[i];
    }
    solve(k2);
    reaction.rates(next, k3);
    for (int i = 0; i < size; i++) {
      k3[i] += rate * (k1[i] - k2[i]);
    }
    solve(k3);
    for (int i = 0; i < size; i++) {
      next[i] += k3[i];
    }
    reaction.rates(next, k4);
    for (int i = 0; i < size; i++) {
      k4[i] += rate * (k1[i] - k2[i] - 8.0 / 3 * k3[i]);
    }
    solve(k4);
    for (int i = 0; i < size; i++) {
      next[i] += k4[i];
    }
    return norm.of(state, next, k4);
  }
}

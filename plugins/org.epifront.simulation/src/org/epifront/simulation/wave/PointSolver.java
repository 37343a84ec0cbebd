package org.epifront.simulation.wave;

import org.epifront.model.Model;

/**
 * Integrates the reaction at one point, with adaptive steps of RODAS3 (Sandu et al. 1997), an
 * L-stable Rosenbrock method of order 3.
 *
 * <p>It differs from an ODE run in what a front needs. Elimination does not pivot, so an infected
 * state that is 0 stays exactly 0 and one of 1e-200 keeps its digits; a step is shortened instead
 * if a pivot is not positive. And infected states are judged against the infection at this point,
 * however small. An instance serves one thread, and allocates nothing.
 */
final class PointSolver {
  /** The rates at one time and place. */
  interface Reaction {
    void rates(double[] state, double[] result);

    /** Fills the whole matrix. */
    void jacobian(double[] state, double[][] matrix);
  }

  private final Reaction reaction;
  private final double tolerance;
  private final int size;
  private final boolean[] compartment;
  private final boolean[] infected;
  private final double[][] matrix;
  private final double[][] stages;
  private final double[] slope;
  private final double[] next;
  private double proposal;

  /** The tolerance is for the relative error of one step. */
  PointSolver(Model model, Reaction reaction, double tolerance) {
    this.reaction = reaction;
    this.tolerance = tolerance;
    size = model.states().size();
    compartment = new boolean[size];
    infected = new boolean[size];
    for (int i = 0; i < size; i++) {
      compartment[i] = model.states().get(i).compartment();
      infected[i] = model.states().get(i).infected();
    }
    matrix = new double[size][size];
    stages = new double[4][size];
    slope = new double[size];
    next = new double[size];
  }

  /** Advances the state if a step of this length is accurate, and says whether it was. */
  boolean attempt(double[] state, double h) {
    double error = factor(state, h) ? solveStages(state, h) : Double.NaN;
    boolean accepted = error <= 1;
    proposal =
        h * (Double.isNaN(error) ? 0.25 : Math.max(0.1, Math.min(5, 0.9 / Math.cbrt(error))));
    if (accepted) {
      System.arraycopy(next, 0, state, 0, size);
    }
    return accepted;
  }

  /** The length to try after the last attempt. */
  double proposal() {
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
    return error(state, k4);
  }

  private double error(double[] state, double[] estimate) {
    double infection = 0;
    double all = 0;
    for (int i = 0; i < size; i++) {
      double value = Math.abs(next[i]) + Math.abs(state[i]);
      all += value;
      infection += infected[i] ? value : 0;
    }
    double worst = 0;
    for (int i = 0; i < size; i++) {
      double floor = (infected[i] ? 1e-3 * infection : 1e-6 * all) + 1e-250;
      double allowed = tolerance * (Math.abs(next[i]) + Math.abs(state[i]) + floor);
      worst = Math.max(worst, Math.abs(estimate[i]) / allowed);
      if (compartment[i] && next[i] < Math.min(state[i], 0) - 1e-12 * floor) {
        worst = Math.max(worst, 8);
      }
    }
    return worst;
  }
}

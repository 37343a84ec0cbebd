package org.epifront.analysis.internal.equilibrium;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.numerics.linear.SparseMatrix;

/**
 * Tells a point on a line of equilibria from an isolated one whose Jacobian happens to be singular.
 */
final class Continuum {
  // A state is moved well beyond rounding, yet stays near. One of the first few shows any line.
  private static final double STEP = 1e-2;
  private static final int MOST_TRIALS = 24;

  /** Newton's method undoes more than this share of the move only if the point is isolated. */
  private static final double UNDONE = 0.999;

  private Continuum() {}

  /**
   * Moves one state after another a little, and sees whether the others can restore the balance.
   */
  static boolean passesThrough(
      OdeProblem problem, double[] state, double[] scale, List<double[]> totals) {
    SparseMatrix jacobian = problem.rates(state).jacobian();
    if (jacobian.invalidRow() >= 0
        || Linearisation.eigenvalues(problem, jacobian, state, totals).stream()
            .noneMatch(e -> e.modulus() == 0)) {
      return false;
    }
    int[] candidates =
        Arrays.stream(problem.counters().active())
            .boxed()
            .sorted(
                Comparator.<Integer, Boolean>comparing(
                        i -> state[i] == 0 && problem.structure().isInfected(i))
                    .thenComparing(i -> state[i] != 0))
            .limit(MOST_TRIALS)
            .mapToInt(i -> i)
            .toArray();
    for (int i : candidates) {
      double[] moved = state.clone();
      moved[i] += state[i] == 0 ? STEP * scale[i] : -STEP * state[i];
      spread(problem, moved, STEP * Math.abs(moved[i] - state[i]));
      SteadyEquations equations =
          new SteadyEquations(
              problem, ZeroPatterns.of(problem, moved).stream().toArray(), scale, totals);
      double distance = Math.abs(moved[i] - state[i]);
      if (equations
          .solve(moved, false)
          .filter(other -> Math.abs(other[i] - moved[i]) < UNDONE * distance)
          .isPresent()) {
        return true;
      }
    }
    return false;
  }

  /** Puts a little into each empty, uninfected compartment that the others fill, as by travel. */
  private static void spread(OdeProblem problem, double[] state, double amount) {
    int[] filled;
    do {
      double[] rates = problem.rates(state).values();
      filled =
          Arrays.stream(problem.counters().active())
              .filter(i -> state[i] == 0 && rates[i] > 0 && !problem.structure().isInfected(i))
              .toArray();
      Arrays.stream(filled).forEach(i -> state[i] = amount);
    } while (filled.length > 0 && amount > 0);
  }
}

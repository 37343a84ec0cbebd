package org.epifront.analysis.internal.equilibrium;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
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

  /** Moves one state after another a little, and sees whether the others restore the balance. */
  static boolean passesThrough(OdeProblem problem, double[] state, double[] scale) {
    SparseMatrix jacobian = problem.rates(state).jacobian();
    if (jacobian.invalidRow() >= 0
        || Linearisation.eigenvalues(problem, jacobian, state).stream()
            .noneMatch(e -> e.modulus() == 0)) {
      return false;
    }
    // Empty compartments come first, but the empty infected ones last.
    int[] active = problem.counters().active();

    Comparator<Integer> order =
        Comparator.<Integer, Boolean>comparing(
                i -> state[i] == 0 && problem.structure().isInfected(i))
            .thenComparing(i -> state[i] != 0);
    for (int i : Arrays.stream(active).boxed().sorted(order).limit(MOST_TRIALS).toList()) {
      double[] moved = state.clone();
      moved[i] += state[i] == 0 ? STEP * scale[i] : -STEP * state[i];
      double distance = Math.abs(moved[i] - state[i]);
      spread(problem, moved, STEP * distance);
      var equations = new SteadyEquations(problem, ZeroPatterns.of(problem, moved), scale);
      Optional<double[]> other = equations.solve(moved, false);
      if (other.isPresent() && Math.abs(other.get()[i] - moved[i]) < UNDONE * distance) {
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

package org.epifront.analysis.internal.steady;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.epifront.analysis.internal.linear.SparseMatrix;
import org.epifront.analysis.internal.system.Setting;

/**
 * Tells a point on a line of equilibria from an isolated one whose Jacobian happens to be singular.
 */
final class Continuum {
  private static final double STEP = 1e-2;
  private static final int MOST_TRIALS = 24;

  private Continuum() {}

  /**
   * Moves one state after another a little, and sees whether the others can restore the balance.
   */
  static boolean passesThrough(
      Setting setting, double[] state, double[] scale, List<double[]> totals) {
    SparseMatrix jacobian = setting.rates(state).jacobian();
    if (jacobian.invalidRow() >= 0
        || Linearisation.eigenvalues(setting, jacobian, state, totals).stream()
            .noneMatch(e -> e.modulus() == 0)) {
      return false;
    }
    int[] candidates =
        Arrays.stream(setting.counters().active())
            .boxed()
            .sorted(
                Comparator.<Integer, Boolean>comparing(
                        i -> state[i] == 0 && setting.structure().isInfected(i))
                    .thenComparing(i -> state[i] != 0))
            .limit(MOST_TRIALS)
            .mapToInt(i -> i)
            .toArray();
    for (int i : candidates) {
      double[] moved = state.clone();
      moved[i] += state[i] == 0 ? STEP * scale[i] : -STEP * state[i];
      spread(setting, moved, STEP * Math.abs(moved[i] - state[i]));
      Face face = new Face(setting, Supports.of(setting, moved).stream().toArray(), scale, totals);
      double distance = Math.abs(moved[i] - state[i]);
      if (face.solve(moved, false)
          .filter(other -> Math.abs(other[i] - moved[i]) < 0.999 * distance)
          .isPresent()) {
        return true;
      }
    }
    return false;
  }

  /** Puts a little into each empty, uninfected compartment that the others fill, as by travel. */
  private static void spread(Setting setting, double[] state, double amount) {
    int[] filled;
    do {
      double[] rates = setting.rates(state).values();
      filled =
          Arrays.stream(setting.counters().active())
              .filter(i -> state[i] == 0 && rates[i] > 0 && !setting.structure().isInfected(i))
              .toArray();
      Arrays.stream(filled).forEach(i -> state[i] = amount);
    } while (filled.length > 0 && amount > 0);
  }
}

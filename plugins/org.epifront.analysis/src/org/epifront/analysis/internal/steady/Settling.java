package org.epifront.analysis.internal.steady;

import java.util.Arrays;
import org.epifront.analysis.internal.linear.BlockSolver;
import org.epifront.analysis.internal.linear.Dense;
import org.epifront.analysis.internal.linear.SparseMatrix;
import org.epifront.analysis.internal.system.Functions;
import org.epifront.analysis.internal.system.Setting;
import org.epifront.analysis.internal.system.Undefined;

/**
 * Follows a system until it is steady, by linearly implicit Euler steps that grow until they are
 * Newton's. The path is rough, but it keeps conserved totals, and does not step across an unstable
 * equilibrium, as Newton's method would.
 */
public final class Settling {
  private static final double STEADY = 4e-15;
  private static final double NEARLY_STEADY = 1e-12;

  /** The share of a state that may be owed to the neglected curvature of one step. */
  private static final double STEP_ERROR = 0.1;

  private static final double VANISHED = 1e-18;
  private static final double UNBOUNDED = 1e30;
  private static final int LARGEST_BLOCK = 1000;

  private final Setting setting;
  private final Functions functions;
  private final int[] active;
  private final double[] peak;
  private double[] state;
  private Functions.Values rates;
  private double step;
  private double lastChange = Double.NaN;
  private boolean curved;

  public Settling(Setting setting, Functions functions, double[] start) {
    this.setting = setting;
    this.functions = functions;
    active = setting.counters().active();
    state = start.clone();
    peak = Arrays.stream(start).map(Math::abs).toArray();
    rates = functions.at(state, setting.given());
  }

  /** Where it ended. */
  public double[] state() {
    return state;
  }

  public Functions.Values rates() {
    return rates;
  }

  /** Whether the path was not that of a linear system, and so was only roughly followed. */
  public boolean wasCurved() {
    return curved;
  }

  /** Whether all states but counters became steady within so many steps. */
  public boolean run(int mostSteps) {
    double bound = UNBOUNDED * Math.max(1, Dense.largest(state));
    int nearlySteady = 0;
    for (int k = 0; k < mostSteps; k++) {
      setting.progress().checkCancelled();
      if (rates.vanish(active, NEARLY_STEADY)
          && (rates.vanish(active, STEADY) || ++nearlySteady > 8)) {
        return true;
      }
      SparseMatrix jacobian = rates.jacobian();
      if (jacobian.invalidRow() >= 0
          || Dense.largest(Dense.select(state, active)) > bound
          || !advance(jacobian)) {
        return false;
      }
    }
    return false;
  }

  private boolean advance(SparseMatrix jacobian) {
    if (step == 0) {
      double fastest =
          Arrays.stream(active).mapToDouble(i -> Math.abs(jacobian.diagonal(i))).max().orElse(0);
      step = fastest > 0 ? 0.7 / fastest : 1;
    }
    double[] now = rates.values();
    for (int attempt = 0; attempt < 30; attempt++, step /= 4) {
      BlockSolver solver = new BlockSolver(jacobian, 1 / step);
      Undefined.limit(
          "Finding a steady state",
          solver.largestBlock(),
          LARGEST_BLOCK,
          "states that all affect each other");
      double[] change = solver.solve(now);
      double[] next = Dense.plus(state, 1, change);
      if (solver.passedAnEigenvalue() || !keepNonNegative(next, now)) {
        continue;
      }
      Functions.Values then = functions.at(next, setting.given());
      double[] curvature =
          Dense.plus(Dense.plus(then.values(), -1, now), -1, jacobian.times(change));
      double error = relative(solver.solve(curvature), next);
      if (error <= STEP_ERROR) {
        accept(next, then, relative(change, next), error);
        return true;
      }
    }
    return false;
  }

  private void accept(double[] next, Functions.Values then, double change, double error) {
    // Longer steps than convergence needs would let rounding errors move the conserved totals.
    if (!(change < 1e-3 * lastChange)) {
      step *= error < 1e-3 * STEP_ERROR ? 10 : error < 0.3 * STEP_ERROR ? 2.5 : 1.2;
    }
    lastChange = change;
    curved |= error > 1e-11;
    state = next;
    rates = then;
    Arrays.setAll(peak, i -> Math.max(peak[i], Math.abs(next[i])));
  }

  /** Empties what has all but vanished; false if a compartment overshoots. */
  private boolean keepNonNegative(double[] next, double[] now) {
    for (int i : active) {
      if (Math.abs(next[i]) < Math.min(VANISHED * peak[i], Math.abs(state[i]))) {
        next[i] = 0;
      } else if (next[i] < 0 && setting.structure().isCompartment(i)) {
        if (state[i] == 0 ? now[i] < 0 : next[i] < -1e-9 * state[i]) {
          return false;
        }
        next[i] = 0;
      }
    }
    return Dense.isFinite(next);
  }

  private double relative(double[] change, double[] next) {
    double floor = 1e-15 * Dense.largest(peak) + Double.MIN_NORMAL;
    double largest = 0;
    for (int i : active) {
      largest =
          Math.max(
              largest,
              Math.abs(change[i])
                  / (Math.abs(state[i]) + Math.abs(next[i]) + 1e-6 * peak[i] + floor));
    }
    return largest;
  }
}

package org.epifront.analysis.internal.equilibrium;

import java.util.Arrays;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.StateFunctions;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.numerics.Tolerances;
import org.epifront.numerics.linear.BlockSolver;
import org.epifront.numerics.linear.SparseMatrix;
import org.epifront.numerics.linear.Vectors;

/**
 * Follows a system until it is steady, by linearly implicit Euler steps that grow until they are
 * Newton's. The path is rough, but it keeps conserved totals, and does not step across an unstable
 * equilibrium, as Newton's method would.
 */
public final class PseudoTransient {
  // Rates are brought down to rounding of their terms, or for some steps to what sums allow.
  private static final double STEADY = 4e-15;
  private static final int NEARLY_STEADY_STEPS = 8;

  /** The share of a state that may be owed to the neglected curvature of one step. */
  private static final double STEP_ERROR = 0.1;

  // The first step is shorter than the fastest decay. A step shrinks until it is accepted, and
  // grows by more the further its error is below the allowed one.
  private static final double FIRST_STEP = 0.7;
  private static final double REDUCTION = 4;
  private static final int MOST_REDUCTIONS = 30;
  private static final double TINY_ERROR = 1e-3 * STEP_ERROR;
  private static final double SMALL_ERROR = 0.3 * STEP_ERROR;
  private static final double FAST_GROWTH = 10;
  private static final double GROWTH = 2.5;
  private static final double SLOW_GROWTH = 1.2;

  /** Changes that shrink by this factor are converging as Newton's do. */
  private static final double CONVERGING = 1e-3;

  /** A linear system leaves a smaller error, which is rounding. */
  private static final double CURVED = 1e-11;

  // A dying state is judged against a share of its peak and of the largest, and is at last emptied.
  private static final double OWN_FLOOR = 1e-6;
  private static final double COMMON_FLOOR = 1e-15;
  private static final double VANISHED = 1e-18;

  /** No population settles at this multiple of its start. */
  private static final double UNBOUNDED = 1e30;

  /** Each step factors the blocks densely. */
  private static final int LARGEST_BLOCK = 1000;

  private final OdeProblem problem;
  private final StateFunctions functions;
  private final int[] active;
  private final double[] peak;
  private double[] state;
  private StateFunctions.Values rates;
  private double step;
  private double lastChange = Double.NaN;
  private boolean curved;

  public PseudoTransient(OdeProblem problem, StateFunctions functions, double[] start) {
    this.problem = problem;
    this.functions = functions;
    active = problem.counters().active();
    state = start.clone();
    peak = Arrays.stream(start).map(Math::abs).toArray();
    rates = functions.at(state, problem.given());
  }

  /** Where it ended. */
  public double[] state() {
    return state;
  }

  public StateFunctions.Values rates() {
    return rates;
  }

  /** Whether the path was not that of a linear system, and so was only roughly followed. */
  public boolean wasCurved() {
    return curved;
  }

  /** Whether all states but counters became steady within so many steps. */
  public boolean run(int mostSteps) {
    double bound = UNBOUNDED * Math.max(1, Vectors.largest(state));
    int nearlySteady = 0;
    for (int k = 0; k < mostSteps; k++) {
      problem.progress().checkCancelled();
      if (rates.vanish(Tolerances.ACCUMULATED_ROUNDING, active)
          && (rates.vanish(STEADY, active) || ++nearlySteady > NEARLY_STEADY_STEPS)) {
        return true;
      }
      SparseMatrix jacobian = rates.jacobian();
      if (jacobian.invalidRow() >= 0
          || Vectors.largest(Vectors.select(state, active)) > bound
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
      step = fastest > 0 ? FIRST_STEP / fastest : 1;
    }
    double[] now = rates.values();
    for (int attempt = 0; attempt < MOST_REDUCTIONS; attempt++, step /= REDUCTION) {
      BlockSolver solver = new BlockSolver(jacobian, 1 / step);
      Undefined.limit(
          "Finding a steady state",
          solver.largestBlock(),
          LARGEST_BLOCK,
          "states that all affect each other");
      double[] change = solver.solve(now);
      double[] next = Vectors.plus(state, 1, change);
      if (solver.passedAnEigenvalue() || !keepNonNegative(next, now)) {
        continue;
      }
      problem.invariants().forEach(invariant -> invariant.restore(next));
      StateFunctions.Values then = functions.at(next, problem.given());
      double[] curvature =
          Vectors.plus(Vectors.plus(then.values(), -1, now), -1, jacobian.times(change));
      double error = relative(solver.solve(curvature), next);
      if (error <= STEP_ERROR) {
        accept(next, then, relative(change, next), error);
        return true;
      }
    }
    return false;
  }

  private void accept(double[] next, StateFunctions.Values then, double change, double error) {
    // Longer steps than convergence needs would let rounding errors move the conserved totals.
    if (!(change < CONVERGING * lastChange)) {
      step *= error < TINY_ERROR ? FAST_GROWTH : error < SMALL_ERROR ? GROWTH : SLOW_GROWTH;
    }
    lastChange = change;
    curved |= error > CURVED;
    state = next;
    rates = then;
    Arrays.setAll(peak, i -> Math.max(peak[i], Math.abs(next[i])));
  }

  /** Empties what has all but vanished; false if a compartment overshoots. */
  private boolean keepNonNegative(double[] next, double[] now) {
    for (int i : active) {
      if (Math.abs(next[i]) < Math.min(VANISHED * peak[i], Math.abs(state[i]))) {
        next[i] = 0;
      } else if (next[i] < 0 && problem.structure().isCompartment(i)) {
        if (state[i] == 0 ? now[i] < 0 : next[i] < -Tolerances.SAME_VALUE * state[i]) {
          return false;
        }
        next[i] = 0;
      }
    }
    return Vectors.isFinite(next);
  }

  private double relative(double[] change, double[] next) {
    double floor = COMMON_FLOOR * Vectors.largest(peak) + Double.MIN_NORMAL;
    double largest = 0;
    for (int i : active) {
      double size = Math.abs(state[i]) + Math.abs(next[i]) + OWN_FLOOR * peak[i] + floor;
      largest = Math.max(largest, Math.abs(change[i]) / size);
    }
    return largest;
  }
}

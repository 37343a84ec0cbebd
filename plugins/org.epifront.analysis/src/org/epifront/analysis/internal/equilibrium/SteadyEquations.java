package org.epifront.analysis.internal.equilibrium;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.analysis.internal.system.ConservedTotals;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.StateFunctions;
import org.epifront.numerics.Tolerances;
import org.epifront.numerics.linear.DenseSolver;
import org.epifront.numerics.linear.Vectors;

/**
 * The equations for an equilibrium in which some compartments are positive and the rest are empty.
 * The unknowns are the logarithms of those compartments, and the variables over their scale, so
 * that no unit matters. Each conserved total replaces the equation of one state.
 */
public final class SteadyEquations {
  // Newton's method doubles the digits with each step, so one more after this reaches rounding. At
  // a double root it only halves the error.
  private static final double CONVERGED = 1e-7;
  private static final int MOST_ITERATIONS = 60;

  // One plain step scales a compartment by a factor between these, so that it stays positive.
  private static final double MIN_FACTOR = 0.05;
  private static final double MAX_FACTOR = 1e3;

  // Beyond these multiples of its scale, a state is running off or belongs to another pattern.
  private static final double DIVERGED = 1e20;
  private static final double EMPTIED = 1e-30;

  /** The most that one step may change a logarithm. */
  private static final double LONGEST_STEP = 2.5;

  private final OdeProblem problem;
  private final int[] states;
  private final double[] scale;
  private final List<double[]> totals;
  private final List<ConservedTotals.Pivot> pivots;

  /** The residuals at a point, and their slopes by the unknowns. */
  public static final class Linearised {
    public final double[] residual;
    public final double[][] slopes;

    Linearised(double[] residual, double[][] slopes) {
      this.residual = residual;
      this.slopes = slopes;
    }
  }

  /**
   * The equations of these states.
   *
   * @param states sorted, and without counters
   * @param scale a typical size of every state of the model
   * @param totals those without counters
   */
  public SteadyEquations(OdeProblem problem, int[] states, double[] scale, List<double[]> totals) {
    this.problem = problem;
    this.states = states;
    this.scale = scale;
    this.totals = totals;
    this.pivots = ConservedTotals.pivots(totals, states, scale);
  }

  public double[] unknowns(double[] state) {
    return Arrays.stream(states)
        .mapToDouble(i -> isPositive(i) ? Math.log(state[i]) : state[i] / scale[i])
        .toArray();
  }

  /** Counters are left at zero. */
  public double[] state(double[] unknowns) {
    double[] state = new double[scale.length];
    for (int k = 0; k < states.length; k++) {
      state[states[k]] =
          isPositive(states[k]) ? Math.exp(unknowns[k]) : unknowns[k] * scale[states[k]];
    }
    return state;
  }

  private boolean isPositive(int state) {
    return problem.structure().isCompartment(state);
  }

  private double unit(int i, double[] state) {
    return isPositive(i) ? state[i] : scale[i];
  }

  /** Rates per head have no roots on the boundary, which would draw Newton's method away. */
  public Linearised linearise(double[] state, boolean perHead) {
    StateFunctions.Values at = problem.rates(state);
    double[] residual = Vectors.select(at.values(), states);
    double[][] slopes = at.jacobian().block(states);
    double[] units = new double[states.length];
    Arrays.setAll(units, k -> unit(states[k], state));
    for (int k = 0; k < states.length; k++) {
      boolean divide = perHead && isPositive(states[k]);
      double weight = divide ? 1 / units[k] : 1;
      residual[k] *= weight;
      for (int j = 0; j < states.length; j++) {
        slopes[k][j] *= weight * units[j];
      }
      slopes[k][k] -= divide ? residual[k] : 0;
    }
    for (ConservedTotals.Pivot total : pivots) {
      int k = Arrays.binarySearch(states, total.state);
      residual[k] =
          Vectors.dot(total.weights, state) - Vectors.dot(total.weights, problem.initial());
      Arrays.setAll(slopes[k], j -> total.weights[states[j]] * units[j]);
    }
    return new Linearised(residual, slopes);
  }

  /** Newton's method, with each change cut so that compartments stay positive. */
  public Optional<double[]> solve(double[] start, boolean perHead) {
    double[] state = new double[scale.length];
    for (int i : states) {
      state[i] = start[i];
    }
    for (int iteration = 0; iteration < MOST_ITERATIONS && states.length > 0; iteration++) {
      Linearised system = linearise(state, perHead);
      double[] step = new DenseSolver(system.slopes).solveOrFit(system.residual);
      if (!Vectors.isFinite(step) || !move(state, step, perHead)) {
        return Optional.empty();
      }
      if (Vectors.largest(step) < CONVERGED) {
        return polished(state);
      }
    }
    return states.length == 0 ? polished(state) : Optional.empty();
  }

  private boolean move(double[] state, double[] step, boolean perHead) {
    double damping = perHead ? Math.min(1, LONGEST_STEP / Vectors.largest(step)) : 1;
    for (int k = 0; k < states.length; k++) {
      int i = states[k];
      if (!isPositive(i)) {
        state[i] -= damping * step[k] * scale[i];
      } else {
        state[i] *=
            perHead
                ? Math.exp(-damping * step[k])
                : Math.max(MIN_FACTOR, Math.min(MAX_FACTOR, 1 - step[k]));
      }
      double size = Math.abs(state[i]) / scale[i];
      if (size > DIVERGED || (size < EMPTIED && isPositive(i))) {
        return false;
      }
    }
    return true;
  }

  private Optional<double[]> polished(double[] state) {
    if (states.length > 0) {
      Linearised system = linearise(state, false);
      double[] step = new DenseSolver(system.slopes).solveOrFit(system.residual);
      if (Vectors.largest(step) < CONVERGED) {
        move(state, step, false);
      }
    }
    return Stream.of(rounded(problem, state, scale), state).filter(this::isEquilibrium).findFirst();
  }

  /** The state with variables that are zero but for rounding made zero. */
  public static double[] rounded(OdeProblem problem, double[] state, double[] scale) {
    double[] rounded = state.clone();
    for (int i = 0; i < state.length; i++) {
      boolean noise = Math.abs(state[i]) < Tolerances.ACCUMULATED_ROUNDING * scale[i];
      rounded[i] = noise && !problem.structure().isCompartment(i) ? 0 : state[i];
    }
    return rounded;
  }

  private boolean isEquilibrium(double[] state) {
    return isSteady(problem, state) && keepsTotals(state);
  }

  /** Whether every rate but those of counters is zero, within rounding of its terms. */
  public static boolean isSteady(OdeProblem problem, double[] state) {
    return problem
        .rates(state)
        .vanish(problem.counters().active(), Tolerances.ACCUMULATED_ROUNDING);
  }

  public boolean keepsTotals(double[] state) {
    for (double[] weights : totals) {
      double size = 0;
      for (int i = 0; i < state.length; i++) {
        size += Math.abs(weights[i]) * (Math.abs(state[i]) + Math.abs(problem.initial()[i]));
      }
      if (Math.abs(Vectors.dot(weights, state) - Vectors.dot(weights, problem.initial()))
          > Tolerances.SAME_VALUE * size) {
        return false;
      }
    }
    return true;
  }
}

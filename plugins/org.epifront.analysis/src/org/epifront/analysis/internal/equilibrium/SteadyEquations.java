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

  private final List<ConservedTotals.Pivot> pivots;

  /** The residuals at a point, and their slopes by the unknowns. */
  public record Linearised(double[] residual, double[][] slopes) {}

  /**
   * The equations of these states.
   *
   * @param states sorted, and without counters
   * @param scale a typical size of every state of the model
   */
  public SteadyEquations(OdeProblem problem, int[] states, double[] scale) {
    this.problem = problem;
    this.states = states;
    this.scale = scale;

    this.pivots = ConservedTotals.pivots(problem.totals(), states, scale);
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

  /** Rates per head have no roots on the boundary, which would draw Newton's method away. */
  public Linearised linearise(double[] state, boolean perHead) {
    StateFunctions.Values at = problem.rates(state);
    double[] residual = Vectors.select(at.values(), states);
    double[][] slopes = at.jacobian().block(states);
    double[] units = new double[states.length];
    Arrays.setAll(units, k -> isPositive(states[k]) ? state[states[k]] : scale[states[k]]);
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
      int k = Arrays.binarySearch(states, total.state());
      residual[k] = Vectors.dot(total.weights(), state) - problem.total(total.weights());
      Arrays.setAll(slopes[k], j -> total.weights()[states[j]] * units[j]);
    }
    return new Linearised(residual, slopes);
  }

  /** Newton's method, with each change cut so that compartments stay positive. */
  public Optional<double[]> solve(double[] start, boolean perHead) {
    double[] state = new double[scale.length];
    for (int i : states) {
      state[i] = start[i];
    }
    if (states.length == 0) {
      return ifEquilibrium(state);
    }
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] step = newtonStep(state, perHead);
      if (!Vectors.isFinite(step) || !move(state, step, perHead)) {
        break;
      }
      if (Vectors.largest(step) < CONVERGED) {
        double[] polish = newtonStep(state, false);
        if (Vectors.largest(polish) < CONVERGED) {
          move(state, polish, false);
        }
        return ifEquilibrium(state);
      }
    }
    return Optional.empty();
  }

  private double[] newtonStep(double[] state, boolean perHead) {
    Linearised system = linearise(state, perHead);
    return new DenseSolver(system.slopes).solveOrFit(system.residual);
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

  private Optional<double[]> ifEquilibrium(double[] state) {
    return Stream.of(rounded(state), state)
        .filter(x -> problem.isSteady(x) && problem.keepsTotals(x))
        .findFirst();
  }

  /** The state with variables that are zero but for rounding made zero. */
  public double[] rounded(double[] state) {
    double[] rounded = state.clone();
    for (int i = 0; i < state.length; i++) {
      boolean noise = Math.abs(state[i]) < Tolerances.ACCUMULATED_ROUNDING * scale[i];
      rounded[i] = noise && !isPositive(i) ? 0 : state[i];
    }
    return rounded;
  }
}

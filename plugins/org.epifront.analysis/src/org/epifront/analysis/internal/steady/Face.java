package org.epifront.analysis.internal.steady;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.internal.linear.Dense;
import org.epifront.analysis.internal.linear.DenseSolver;
import org.epifront.analysis.internal.system.Functions;
import org.epifront.analysis.internal.system.Setting;
import org.epifront.analysis.internal.system.Totals;

/**
 * The equations for an equilibrium in which some compartments are positive and the rest are empty.
 * The unknowns are the logarithms of those compartments, and the variables over their scale, so
 * that no unit matters. Each conserved total replaces the equation of one state.
 */
public final class Face {
  private static final double STEADY = 1e-12;
  private static final double CONVERGED = 1e-7;
  private static final int MOST_ITERATIONS = 60;

  /** The most that one step may change a logarithm. */
  private static final double LONGEST_STEP = 2.5;

  private final Setting setting;
  private final int[] states;
  private final double[] scale;
  private final List<double[]> totals;
  private final List<Totals.Pivot> pivots;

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
  public Face(Setting setting, int[] states, double[] scale, List<double[]> totals) {
    this.setting = setting;
    this.states = states;
    this.scale = scale;
    this.totals = totals;
    this.pivots = Totals.pivots(totals, states, scale);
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
    return setting.structure().isCompartment(state);
  }

  private double unit(int i, double[] state) {
    return isPositive(i) ? state[i] : scale[i];
  }

  /** Rates per head have no roots on the boundary, which would draw Newton's method away. */
  public Linearised linearise(double[] state, boolean perHead) {
    Functions.Values at = setting.rates(state);
    double[] residual = Dense.select(at.values(), states);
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
    for (Totals.Pivot total : pivots) {
      int k = Arrays.binarySearch(states, total.state);
      residual[k] = Dense.dot(total.weights, state) - Dense.dot(total.weights, setting.initial());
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
      if (!Dense.isFinite(step) || !move(state, step, perHead)) {
        return Optional.empty();
      }
      if (Dense.largest(step) < CONVERGED) {
        return polished(state);
      }
    }
    return states.length == 0 ? polished(state) : Optional.empty();
  }

  private boolean move(double[] state, double[] step, boolean perHead) {
    double damping = perHead ? Math.min(1, LONGEST_STEP / Dense.largest(step)) : 1;
    for (int k = 0; k < states.length; k++) {
      int i = states[k];
      if (!isPositive(i)) {
        state[i] -= damping * step[k] * scale[i];
      } else {
        state[i] *=
            perHead ? Math.exp(-damping * step[k]) : Math.max(0.05, Math.min(1e3, 1 - step[k]));
      }
      double size = Math.abs(state[i]) / scale[i];
      if (size > 1e20 || (size < 1e-30 && isPositive(i))) {
        return false;
      }
    }
    return true;
  }

  private Optional<double[]> polished(double[] state) {
    if (states.length > 0) {
      Linearised system = linearise(state, false);
      double[] step = new DenseSolver(system.slopes).solveOrFit(system.residual);
      if (Dense.largest(step) < CONVERGED) {
        move(state, step, false);
      }
    }
    return Stream.of(rounded(setting, state, scale), state).filter(this::isEquilibrium).findFirst();
  }

  /** The state with variables that are zero but for rounding made zero. */
  public static double[] rounded(Setting setting, double[] state, double[] scale) {
    return IntStream.range(0, state.length)
        .mapToDouble(
            i ->
                !setting.structure().isCompartment(i) && Math.abs(state[i]) < 1e-12 * scale[i]
                    ? 0
                    : state[i])
        .toArray();
  }

  private boolean isEquilibrium(double[] state) {
    return isSteady(setting, state) && keepsTotals(state);
  }

  /** Whether every rate but those of counters is zero, within rounding of its terms. */
  public static boolean isSteady(Setting setting, double[] state) {
    return setting.rates(state).vanish(setting.counters().active(), STEADY);
  }

  public boolean keepsTotals(double[] state) {
    for (double[] weights : totals) {
      double size =
          IntStream.range(0, state.length)
              .mapToDouble(
                  i -> Math.abs(weights[i]) * (Math.abs(state[i]) + Math.abs(setting.initial()[i])))
              .sum();
      if (Math.abs(Dense.dot(weights, state) - Dense.dot(weights, setting.initial()))
          > 1e-9 * size) {
        return false;
      }
    }
    return true;
  }
}

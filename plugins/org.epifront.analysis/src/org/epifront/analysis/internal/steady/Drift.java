package org.epifront.analysis.internal.steady;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epifront.analysis.internal.linear.Dense;
import org.epifront.analysis.internal.system.Functions;
import org.epifront.analysis.internal.system.Setting;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/**
 * Follows a system accurately, for steady states that depend on the path to them, as after a
 * vaccination campaign that fades. The rough steps of {@link Settling} would end somewhere else.
 */
public final class Drift implements OrdinaryDifferentialEquation {
  private static final double TOLERANCE = 1e-13;
  private static final int MOST_EVALUATIONS = 50_000;

  private final Setting setting;
  private final Functions functions;

  private Drift(Setting setting, Functions functions) {
    this.setting = setting;
    this.functions = functions;
  }

  /** The state once it has all but stopped; empty if the system is too stiff to get there. */
  public static Optional<double[]> toRest(Setting setting, Functions functions, double[] start) {
    int[] active = setting.counters().active();
    double[] scale = Search.scale(setting, start);
    double[] relative = new double[scale.length];
    Arrays.fill(relative, TOLERANCE);
    DormandPrince853Integrator integrator =
        new DormandPrince853Integrator(
            0, Double.MAX_VALUE, Dense.times(TOLERANCE, scale), relative);
    integrator.setMaxEvaluations(MOST_EVALUATIONS);
    double[] rates = functions.at(start, setting.given()).values();
    double span =
        1 / Arrays.stream(active).mapToDouble(i -> Math.abs(rates[i]) / scale[i]).max().orElse(1);
    double[] state = start;
    try {
      for (int leg = 0; leg < 60; leg++, span *= 2) {
        double[] before = state;
        double[] after =
            integrator
                .integrate(new Drift(setting, functions), new ODEState(0, before), span)
                .getPrimaryState();
        state =
            IntStream.range(0, after.length)
                .mapToDouble(
                    i -> setting.structure().isCompartment(i) ? Math.max(0, after[i]) : after[i])
                .toArray();
        if (Arrays.stream(active)
            .allMatch(i -> Math.abs(after[i] - before[i]) < 1e-10 * scale[i])) {
          return Optional.of(state);
        }
      }
      return Optional.empty();
    } catch (MathRuntimeException e) {
      return Optional.empty();
    }
  }

  @Override
  public int getDimension() {
    return setting.structure().size();
  }

  @Override
  public double[] computeDerivatives(double t, double[] state) {
    setting.progress().checkCancelled();
    return functions.at(state, setting.given()).values();
  }
}

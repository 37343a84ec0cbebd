package org.epifront.analysis.internal.equilibrium;

import java.util.Arrays;
import java.util.Optional;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.StateFunctions;
import org.epifront.numerics.linear.Vectors;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/**
 * Follows a system accurately, for steady states that depend on the path to them, as after a
 * vaccination campaign that fades. The rough steps of {@link PseudoTransient} would end somewhere
 * else.
 */
public final class TimeIntegration implements OrdinaryDifferentialEquation {
  // The errors of all steps must add up to less than the change that counts as rest.
  private static final double TOLERANCE = 1e-13;
  private static final double AT_REST = 1e-10;

  // Each leg is twice as long as the last, so the legs cover any ratio of rates. A stiff system
  // runs out of evaluations first.
  private static final int MOST_LEGS = 60;
  private static final int MOST_EVALUATIONS = 50_000;

  private final OdeProblem problem;
  private final StateFunctions functions;

  private TimeIntegration(OdeProblem problem, StateFunctions functions) {
    this.problem = problem;
    this.functions = functions;
  }

  /** The state once it has all but stopped; empty if the system is too stiff to get there. */
  public static Optional<double[]> toRest(
      OdeProblem problem, StateFunctions functions, double[] start) {
    int[] active = problem.counters().active();
    double[] scale = EquilibriumSearch.scale(problem, start);
    double[] relative = new double[scale.length];
    Arrays.fill(relative, TOLERANCE);
    DormandPrince853Integrator integrator =
        new DormandPrince853Integrator(
            0, Double.MAX_VALUE, Vectors.times(TOLERANCE, scale), relative);
    integrator.setMaxEvaluations(MOST_EVALUATIONS);
    double[] rates = functions.at(start, problem.given()).values();
    double span =
        1 / Arrays.stream(active).mapToDouble(i -> Math.abs(rates[i]) / scale[i]).max().orElse(1);
    double[] state = start;
    try {
      for (int leg = 0; leg < MOST_LEGS; leg++, span *= 2) {
        double[] before = state;
        double[] after =
            integrator
                .integrate(new TimeIntegration(problem, functions), new ODEState(0, before), span)
                .getPrimaryState();
        state = problem.structure().clipped(after);
        if (Arrays.stream(active)
            .allMatch(i -> Math.abs(after[i] - before[i]) < AT_REST * scale[i])) {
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
    return problem.structure().size();
  }

  @Override
  public double[] computeDerivatives(double t, double[] state) {
    problem.progress().checkCancelled();
    return functions.at(state, problem.given()).values();
  }
}

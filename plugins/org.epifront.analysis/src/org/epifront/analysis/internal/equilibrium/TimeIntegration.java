package org.epifront.analysis.internal.equilibrium;

import java.util.Arrays;
import java.util.Optional;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.StateFunctions;
import org.epifront.numerics.linear.SparseMatrix;
import org.epifront.numerics.ode.AdaptiveStepper;
import org.epifront.numerics.ode.OdeSystem;
import org.epifront.numerics.ode.StepHandler;

/**
 * Follows a system accurately, for steady states that depend on the path to them, as after a
 * vaccination campaign that fades. The rough steps of {@link PseudoTransient} would end somewhere
 * else.
 */
public record TimeIntegration(OdeProblem problem, StateFunctions functions) implements OdeSystem {
  // The errors of all steps must add up to less than the change that counts as rest.
  private static final double TOLERANCE = 1e-13;
  private static final double AT_REST = 1e-10;

  // Each leg is twice as long as the last, so the legs cover any ratio of rates. A system that
  // keeps oscillating runs out of steps first.
  private static final int MOST_LEGS = 60;
  private static final int MOST_STEPS = 20_000;

  /**
   * Polishing that moves a state further has left the path, as after a decay by a power of time.
   */
  private static final double MOST_POLISH = 1e-7;

  /** Where it stops, polished in so many steps; empty if it could not be followed that far. */
  public Optional<PseudoTransient> toRest(double[] start, int polishingSteps) {
    int[] active = problem.counters().active();
    double[] scale = problem.scale(start);
    double[] rates = functions.at(start, problem.given()).values();
    double span =
        1 / Arrays.stream(active).mapToDouble(i -> Math.abs(rates[i]) / scale[i]).max().orElse(1);
    StepHandler cancelling = (step, until) -> problem.progress().checkCancelled();
    double[] state = start;
    for (int leg = 0; leg < MOST_LEGS; leg++, span *= 2) {
      double[] after = state.clone();
      if (!AdaptiveStepper.integrate(this, TOLERANCE, 0, after, span, MOST_STEPS, cancelling)) {
        break;
      }
      boolean atRest = areNear(after, state, AT_REST, scale);
      state = problem.onInvariants(problem.structure().clipped(after));
      if (atRest) {
        var polishing = new PseudoTransient(problem, functions, state);
        boolean steady =
            polishing.run(polishingSteps) && areNear(polishing.state(), state, MOST_POLISH, scale);
        return steady ? Optional.of(polishing) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private boolean areNear(double[] a, double[] b, double share, double[] scale) {
    return Arrays.stream(problem.counters().active())
        .allMatch(i -> Math.abs(a[i] - b[i]) < share * scale[i]);
  }

  @Override
  public int size() {
    return problem.structure().size();
  }

  @Override
  public void rates(double t, double[] y, double[] result) {
    System.arraycopy(functions.at(y, problem.given()).values(), 0, result, 0, y.length);
  }

  @Override
  public SparseMatrix jacobian(double t, double[] y) {
    return functions.at(y, problem.given()).jacobian().finite();
  }

  @Override
  public void roundoff(double t, double[] y, double[] bounds) {
    System.arraycopy(functions.at(y, problem.given()).sizes(), 0, bounds, 0, y.length);
  }
}

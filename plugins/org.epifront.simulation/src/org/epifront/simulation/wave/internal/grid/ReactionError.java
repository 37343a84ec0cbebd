package org.epifront.simulation.wave.internal.grid;

import org.epifront.model.Model;
import org.epifront.numerics.Tolerances;
import org.epifront.numerics.ode.Rodas3;

/** The error of a step at one point. Infected states are judged against the infection there. */
public final class ReactionError implements Rodas3.ErrorNorm {
  // A state below this share of the infection, or of all states, needs no digits of its own. The
  // least floor keeps the allowed error from underflowing.
  private static final double INFECTED_FLOOR = 1e-3;
  private static final double OTHER_FLOOR = 1e-6;
  private static final double LEAST_FLOOR = 1e-250;

  /** A compartment that turns negative counts as the error that halves the step. */
  private static final double NEGATIVE_ERROR = 8;

  private final double tolerance;
  private final boolean[] compartment;
  private final boolean[] infected;

  /** The tolerance is for the relative error of one step. */
  public ReactionError(Model model, double tolerance) {
    this.tolerance = tolerance;
    compartment = new boolean[model.states().size()];
    infected = new boolean[compartment.length];
    for (int i = 0; i < compartment.length; i++) {
      compartment[i] = model.states().get(i).compartment();
      infected[i] = model.states().get(i).infected();
    }
  }

  @Override
  public double of(double[] state, double[] next, double[] estimate) {
    double infection = 0;
    double all = 0;
    for (int i = 0; i < state.length; i++) {
      double value = Math.abs(next[i]) + Math.abs(state[i]);
      all += value;
      infection += infected[i] ? value : 0;
    }
    double worst = 0;
    for (int i = 0; i < state.length; i++) {
      double floor = (infected[i] ? INFECTED_FLOOR * infection : OTHER_FLOOR * all) + LEAST_FLOOR;
      double allowed = tolerance * (Math.abs(next[i]) + Math.abs(state[i]) + floor);
      worst = Math.max(worst, Math.abs(estimate[i]) / allowed);
      if (compartment[i]
          && next[i] < Math.min(state[i], 0) - Tolerances.ACCUMULATED_ROUNDING * floor) {
        worst = Math.max(worst, NEGATIVE_ERROR);
      }
    }
    return worst;
  }
}

package org.epifront.numerics.ode;

/** Follows a solution step by step, to record it or to find something in it. */
@FunctionalInterface
public interface StepHandler {
  /**
   * @param until the end of the step, or the earlier time at which an event cuts it short
   */
  void handleStep(Step step, double until);
}

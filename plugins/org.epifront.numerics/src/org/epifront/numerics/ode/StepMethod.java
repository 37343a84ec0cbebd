package org.epifront.numerics.ode;

/** A one-step method with an error estimate and values between the ends of a step. */
public interface StepMethod {
  /**
   * Tries one step. The arguments must stay as they are while the step is in use.
   *
   * @param slope the rates at the start
   * @return the error as a multiple of what is allowed; not finite if the step failed
   */
  double attempt(double t, double[] y, double[] slope, double h);

  /** The state at the end of the last attempt. */
  double[] end();

  /** The rates there, if the attempt was good. */
  double[] endSlope();

  /** The state at a time within the last attempt, if that was good. */
  void interpolate(double t, double[] result);

  /** The power of the step with which the error estimate grows. */
  int errorOrder();

  /** Roughly the fastest rate of change in the equations, during the last good attempt. */
  double fastestRate();
}

package org.epifront.numerics.ode;

/** Equations that can be differentiated by some parameters. Their Jacobian must be exact. */
public interface ParametricSystem extends OdeSystem {
  int parameters();

  /** The derivatives of the rates by one parameter, with the state held. */
  void ratesByParameter(int parameter, double t, double[] y, double[] result);
}

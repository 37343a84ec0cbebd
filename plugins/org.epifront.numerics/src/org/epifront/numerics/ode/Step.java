package org.epifront.numerics.ode;

/** The solution over one accepted step. It holds until the next step is taken. */
public interface Step {
  double from();

  double to();

  /** The state at a time within the step. */
  void stateAt(double t, double[] result);

  /** A polynomial of this degree follows the solution through the step within the allowed error. */
  int errorOrder();
}

package org.epifront.numerics.ode;

import org.epifront.numerics.linear.SparseMatrix;

/** Differential equations that are smooth within each step. */
public interface OdeSystem {
  int size();

  void rates(double t, double[] y, double[] result);

  /** The derivatives of the rates by the states. It need not be exact. */
  SparseMatrix jacobian(double t, double[] y);

  /** How far rounding can move each rate, in units of the machine precision. */
  void roundoff(double t, double[] y, double[] bounds);
}

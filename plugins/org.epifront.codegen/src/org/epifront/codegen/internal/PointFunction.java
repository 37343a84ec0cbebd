package org.epifront.codegen.internal;

/** What generated functions of the state at one point implement. */
public interface PointFunction {
  void apply(double t, double[] position, double[] state, double[] parameters, double[] result);
}

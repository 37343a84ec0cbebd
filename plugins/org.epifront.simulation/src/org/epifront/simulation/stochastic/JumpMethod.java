package org.epifront.simulation.stochastic;

/** A way to move a population on in time. */
interface JumpMethod {
  /**
   * Takes one step, at most to the given time.
   *
   * @return the work done, counted in single jumps
   */
  int step(double stop);
}

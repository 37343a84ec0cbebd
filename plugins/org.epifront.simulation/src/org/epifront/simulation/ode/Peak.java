package org.epifront.simulation.ode;

/**
 * The greatest value of a quantity in a run, located between the output times.
 *
 * @param interior false if it lies at the start or the end of the run, where it is no turning point
 */
public record Peak(double time, double value, boolean interior) {}

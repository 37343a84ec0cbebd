package org.epifront.simulation.wave;

/**
 * Peaks of the tracked state that repeat in space when a run ends: all over it, or behind a front.
 *
 * @param wavelength on a line, the mean distance between peaks; on a plane, {@code 2π/k} for the
 *     strongest wave number {@code k}
 * @param stationary whether it had stopped moving, growing and fading
 */
public record SpatialPattern(double wavelength, boolean stationary) {}

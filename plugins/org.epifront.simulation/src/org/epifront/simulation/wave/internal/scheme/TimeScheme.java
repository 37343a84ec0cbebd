package org.epifront.simulation.wave.internal.scheme;

/** Advances the fields of a run. */
public interface TimeScheme {
  /**
   * Takes the steps numbered from {@code first}, where step {@code n} starts at {@code origin + n *
   * dt}.
   *
   * @param count at most {@link #batch()}
   * @throws Breakdown at the first value that is not finite or is clearly negative
   */
  void advance(double origin, double dt, long first, int count);

  /** The number of steps that are best taken together. */
  int batch();

  /** Whether the kernel uses the Vector API. */
  boolean isVector();
}

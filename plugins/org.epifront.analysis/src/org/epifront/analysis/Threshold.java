package org.epifront.analysis;

/**
 * Where one parameter, changed alone, makes R0 equal to 1.
 *
 * @param parameter a name; or, in a large model, an indexed family. Values are then a factor on all
 *     its members, and {@code current} is 1.
 * @param crossing the one nearest to the current value, by ratio
 */
public record Threshold(String parameter, double current, Outcome<Crossing> crossing) {
  /** R0 is 1 at this value, and below 1 just above it or just below it. */
  public record Crossing(double value, boolean controlledAbove) {}
}

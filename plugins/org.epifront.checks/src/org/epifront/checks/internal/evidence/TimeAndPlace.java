package org.epifront.checks.internal.evidence;

/** A time and a place. */
public record TimeAndPlace(double time, double x, double y) {
  public static final TimeAndPlace ORIGIN = new TimeAndPlace(0, 0, 0);
}

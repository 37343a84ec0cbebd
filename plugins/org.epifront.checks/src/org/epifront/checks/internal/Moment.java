package org.epifront.checks.internal;

/** A time and a place. */
record Moment(double time, double x, double y) {
  static final Moment ORIGIN = new Moment(0, 0, 0);
}

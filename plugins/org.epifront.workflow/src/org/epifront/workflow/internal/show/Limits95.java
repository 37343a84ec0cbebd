package org.epifront.workflow.internal.show;

import org.epifront.calibration.Interval;

/** A value with its 95% limits, as text. */
public final class Limits95 {
  private Limits95() {}

  public static String text(Interval interval) {
    return Shown.number(interval.value())
        + (interval.hasLimits() ? " (95% limits " + range(interval) + ")" : " (no limits found)");
  }

  public static String range(Interval interval) {
    return interval.hasLimits()
        ? Shown.number(interval.lower()) + " to " + Shown.number(interval.upper())
        : "none";
  }
}

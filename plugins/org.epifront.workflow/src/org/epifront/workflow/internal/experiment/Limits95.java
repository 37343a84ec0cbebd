package org.epifront.workflow.internal.experiment;

import org.epifront.calibration.Interval;
import org.epifront.workflow.internal.show.Json;
import org.epifront.workflow.internal.show.Shown;

/** A value with its 95% limits, as text and as JSON. */
final class Limits95 {
  private Limits95() {}

  static String text(Interval interval) {
    return Shown.number(interval.value())
        + (interval.hasLimits() ? " (95% limits " + range(interval) + ")" : " (no limits found)");
  }

  static String range(Interval interval) {
    return interval.hasLimits()
        ? Shown.number(interval.lower()) + " to " + Shown.number(interval.upper())
        : "none";
  }

  static Json json(Interval interval) {
    return new Json()
        .put("value", interval.value())
        .put("lower", interval.lower())
        .put("upper", interval.upper());
  }
}

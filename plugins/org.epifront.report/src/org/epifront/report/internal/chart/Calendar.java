package org.epifront.report.internal.chart;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;

/** Turns a model's time into dates. The origin is t = 0. */
public record Calendar(LocalDateTime origin, double daysPerUnit) {
  private static final double SECONDS_PER_DAY = 86_400;

  /** Some 2,700 years, beyond which a date would mean nothing. */
  private static final double MOST_DAYS = 1e6;

  boolean covers(double time) {
    return Math.abs(time * daysPerUnit) < MOST_DAYS;
  }

  LocalDateTime at(double time) {
    return origin.plusSeconds(Math.round(time * daysPerUnit * SECONDS_PER_DAY));
  }

  double timeOf(LocalDate date) {
    return ChronoUnit.SECONDS.between(origin, date.atStartOfDay()) / SECONDS_PER_DAY / daysPerUnit;
  }
}

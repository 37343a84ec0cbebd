package org.epifront.model.unit;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The usual names of units of time, and their lengths. */
final class TimeUnits {
  private static final Map<String, Double> DAYS = new HashMap<>();

  static {
    define(1.0 / 86_400, "s", "sec", "second", "seconds");
    define(1.0 / 1440, "min", "minute", "minutes");
    define(1.0 / 24, "h", "hr", "hour", "hours");
    define(1, "d", "day", "days");
    define(7, "wk", "week", "weeks");
    define(365.25 / 12, "mo", "month", "months");
    define(365.25, "y", "yr", "year", "years");
  }

  private TimeUnits() {}

  private static void define(double days, String... names) {
    for (String name : names) {
      DAYS.put(name, days);
    }
  }

  static OptionalDouble days(String name) {
    Double days = DAYS.get(name.toLowerCase(Locale.ROOT));
    return days == null ? OptionalDouble.empty() : OptionalDouble.of(days);
  }

  /** The first unit of time in a unit. */
  static Optional<String> in(Unit unit) {
    return unit.powers().keySet().stream().filter(base -> days(base).isPresent()).findFirst();
  }
}

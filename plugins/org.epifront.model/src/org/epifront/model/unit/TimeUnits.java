package org.epifront.model.unit;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** The usual names of units of time, and their lengths. */
final class TimeUnits {
  private TimeUnits() {}

  static OptionalDouble days(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "s", "sec", "second", "seconds" -> OptionalDouble.of(1.0 / 86_400);
      case "min", "minute", "minutes" -> OptionalDouble.of(1.0 / 1440);
      case "h", "hr", "hour", "hours" -> OptionalDouble.of(1.0 / 24);
      case "d", "day", "days" -> OptionalDouble.of(1);
      case "wk", "week", "weeks" -> OptionalDouble.of(7);
      case "mo", "month", "months" -> OptionalDouble.of(365.25 / 12);
      case "y", "yr", "year", "years" -> OptionalDouble.of(365.25);
      default -> OptionalDouble.empty();
    };
  }

  /** The first unit of time in a unit. */
  static Optional<String> in(Unit unit) {
    return unit.powers().keySet().stream().filter(base -> days(base).isPresent()).findFirst();
  }
}

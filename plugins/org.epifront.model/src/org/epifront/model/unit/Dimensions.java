package org.epifront.model.unit;

import java.util.Optional;
import java.util.OptionalDouble;
import org.epifront.model.Model;

/** The units in which a model measures time and length, where its declarations tell. */
public record Dimensions(Optional<String> time, Optional<String> length) {
  public static Dimensions of(Model model) {
    Units units = Units.of(model);
    return new Dimensions(
        units.time().flatMap(Dimensions::base), units.length().flatMap(Dimensions::base));
  }

  private static Optional<String> base(Unit unit) {
    return unit.powers().keySet().stream().filter(name -> unit.equals(Unit.base(name))).findFirst();
  }

  /** Such as {@code km/day}. */
  public Optional<String> speed() {
    return length.flatMap(l -> time.map(t -> l + "/" + t));
  }

  /**
   * The days in one unit of time: 1 if the model names none, and empty if it names one of unknown
   * length. A year has 365.25 days and twelve equal months.
   */
  public OptionalDouble days() {
    return time.map(TimeUnits::days).orElse(OptionalDouble.of(1));
  }
}

package org.epifront.calibration.internal.measure;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;

/**
 * One measure at one point.
 *
 * @param value NaN if there is none
 * @param remark sentences for the user; empty if the status is plain
 */
public record Reading(double value, Status status, String remark) {
  private static final Set<Cause> FAULTS =
      EnumSet.of(Cause.INVALID_VALUE, Cause.TOO_LARGE, Cause.ENDLESS_INFECTION, Cause.NOT_SETTLING);

  /** How far a value can be trusted, or why there is none. */
  public enum Status {
    PLAIN,
    /** Right under an assumption. */
    QUALIFIED,
    DOUBTFUL,
    /** There is nothing to measure. */
    UNDEFINED,
    FAILED
  }

  static Reading of(double value) {
    return Double.isFinite(value)
        ? new Reading(value, Status.PLAIN, "")
        : failed("The value is not a finite number.");
  }

  static Reading failed(String reason) {
    return new Reading(Double.NaN, Status.FAILED, reason);
  }

  static Reading undefined(String reason) {
    return new Reading(Double.NaN, Status.UNDEFINED, reason);
  }

  static <T> Reading of(Outcome<T> outcome, Function<T, Reading> read) {
    if (!outcome.isDefined()) {
      return outcome.cause().filter(FAULTS::contains).isPresent()
          ? failed(outcome.reason())
          : undefined(outcome.reason());
    }
    Reading reading = read.apply(outcome.get());
    return reading.status == Status.PLAIN && !outcome.caveats().isEmpty()
        ? new Reading(reading.value, Status.QUALIFIED, String.join(" ", outcome.caveats()))
        : reading;
  }

  Reading doubtedIf(boolean doubt, String reason) {
    return doubt && status == Status.PLAIN ? new Reading(value, Status.DOUBTFUL, reason) : this;
  }
}

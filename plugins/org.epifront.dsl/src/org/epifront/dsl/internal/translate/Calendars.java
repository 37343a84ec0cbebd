package org.epifront.dsl.internal.translate;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.OptionalDouble;
import org.epifront.dsl.epi.Table;
import org.epifront.model.Model;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.epifront.model.unit.Dimensions;

/** Checks that all the dates of a model agree on the day of t = 0. */
final class Calendars {
  private Calendars() {}

  /**
   * The days in the model's unit of time.
   *
   * @param origins the first date of each schedule that has dates; not empty
   */
  static double check(Model model, Map<Table, LocalDateTime> origins, Context context) {
    Table first = origins.keySet().iterator().next();
    LocalDate zero = origins.values().iterator().next().toLocalDate();
    origins.forEach(
        (table, origin) -> compare(zero, origin.toLocalDate(), context.span(table), context));
    for (Experiment experiment : model.experiments()) {
      Experiments.origin(model, experiment, context)
          .ifPresent(origin -> compare(zero, origin, experiment.span(), context));
    }
    OptionalDouble days = Dimensions.of(model).days();
    if (days.isEmpty()) {
      context.error(
          "bad-date",
          "The times are dates, but the length of the model's unit of time is unknown. Use a unit such as day or week, or write the times as numbers.",
          first);
    }
    return days.orElse(1);
  }

  private static void compare(LocalDate zero, LocalDate other, Span span, Context context) {
    if (!zero.equals(other)) {
      context.faults.add(
          Diagnostic.warning(
              "date-mismatch",
              "Here t = 0 is %s, but in the model's first schedule it is %s, so their dates do not line up. Give the earlier file a `from`, or shift the schedule, as in `steps(t - 7, …)`."
                  .formatted(other, zero),
              span));
    }
  }
}

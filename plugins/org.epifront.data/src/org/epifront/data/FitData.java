package org.epifront.data;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.epifront.data.internal.DataFault;
import org.epifront.data.internal.Finding;
import org.epifront.data.internal.table.TableQuery;
import org.epifront.data.internal.table.TimeTable;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.experiment.DataSource;
import org.epifront.model.experiment.DataSource.Column;
import org.epifront.model.experiment.Fit;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.unit.Dimensions;
import org.jspecify.annotations.Nullable;

/**
 * The observations of a {@code fit} block.
 *
 * @param series one for each {@code observe} line
 * @param origin the first date, which is t = 0; null if the times are numbers
 * @param diagnostics warnings and notes on the file
 */
public record FitData(
    List<ObservedSeries> series, @Nullable LocalDateTime origin, List<Diagnostic> diagnostics) {
  // A mistyped year moves a date by more than half a year. In a few rows no gap stands out.
  private static final int STRAY_DAYS = 180;
  private static final int FEW_ROWS = 5;

  // Data that start this late, and so many times their own length after t = 0, may count years.
  private static final int LATE_TIME = 100;
  private static final int LATE_LENGTHS = 3;

  public FitData {
    series = List.copyOf(series);
    diagnostics = List.copyOf(diagnostics);
  }

  /**
   * A file that has not changed is not read again.
   *
   * @throws ModelException if the file cannot be read, or not in one way only
   */
  public static FitData read(Model model, Fit fit, Progress progress) {
    try {
      return readOrFail(model, fit, progress);
    } catch (DataFault fault) {
      throw new ModelException(fault.finding().placed(fit.data(), columns(fit)));
    }
  }

  /** What reading would report, errors included. It is cheap enough to call as the user types. */
  public static List<Diagnostic> check(Model model, Fit fit, Progress progress) {
    try {
      return readOrFail(model, fit, progress).diagnostics();
    } catch (DataFault fault) {
      return placed(fault.findings(), fit);
    }
  }

  private static FitData readOrFail(Model model, Fit fit, Progress progress) {
    if (fit.observations().isEmpty()) {
      throw new DataFault(
          "no-data", "Nothing is observed. Add a line such as `observe I = \"cases\"`.");
    }
    DataSource source = fit.data();
    TimeTable table = TimeTable.read(source.file(), TableQuery.of(source, columns(fit)), progress);
    List<Finding> findings = new ArrayList<>(table.findings());
    double daysPerUnit = table.dated() ? daysPerUnit(model) : 1;
    checkStart(table, source.from() != null, findings);
    var reader = new SeriesReader(model, fit.loss(), table, daysPerUnit, findings);
    List<ObservedSeries> series = new ArrayList<>();
    for (Fit.Observation observation : fit.observations()) {
      series.add(reader.read(observation, series.size()));
    }
    return new FitData(series, table.origin(), placed(findings, fit));
  }

  private static List<Column> columns(Fit fit) {
    return fit.observations().stream().map(Fit.Observation::column).toList();
  }

  private static List<Diagnostic> placed(List<Finding> findings, Fit fit) {
    return findings.stream().distinct().map(f -> f.placed(fit.data(), columns(fit))).toList();
  }

  private static double daysPerUnit(Model model) {
    Dimensions dimensions = Dimensions.of(model);
    if (dimensions.days().isEmpty()) {
      throw new DataFault(
          "bad-date",
          "The times are dates, but the length of the model's unit of time, `%s`, is unknown. Use a unit such as day or week, or write the times as numbers."
              .formatted(dimensions.time().orElse("")));
    }
    return dimensions.days().getAsDouble();
  }

  /** A mistyped year sorts to one end, and at the start it would move t = 0. */
  private static void checkEnds(TimeTable table, List<Finding> findings) {
    int last = table.times().length - 1;
    if (last < FEW_ROWS) {
      return;
    }
    for (int end : new int[] {0, last}) {
      double gap = Math.abs(table.time(end, 1) - table.time(end == 0 ? 1 : last - 1, 1));
      if (gap > STRAY_DAYS && gap > table.time(last, 1) - gap) {
        findings.add(
            Finding.warning(
                "bad-date",
                "The date in %s lies %s days from all the others. Check its year, or leave it out with `%s`."
                    .formatted(table.place(end), Math.round(gap), end == 0 ? "from" : "to")));
      }
    }
  }

  private static void checkStart(TimeTable table, boolean ranged, List<Finding> findings) {
    if (table.dated()) {
      checkEnds(table, findings);
      return;
    }
    double first = table.times()[0];
    double span = table.times()[table.times().length - 1] - first;
    if (first < 0) {
      throw new DataFault(
          "bad-data",
          "The model starts at t = 0, after %s. Shift the times, or add `from 0`."
              .formatted(table.place(0)));
    }
    if (first > LATE_LENGTHS * span && first > LATE_TIME && !ranged) {
      findings.add(
          Finding.warning(
              "late-start",
              "The model starts at t = 0, long before the data, which start in %s. If the initial values belong to that row, count the times from it or write them as dates; if not, add `from %s` to confirm."
                  .formatted(table.place(0), Numbers.exact(first))));
    }
  }
}

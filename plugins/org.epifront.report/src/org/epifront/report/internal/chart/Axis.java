package org.epifront.report.internal.chart;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.epifront.model.io.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What an axis measures. Its range is that of the marks, widened to include {@code values}.
 *
 * @param categories if there are any, the names of the positions 0, 1, 2, ...
 * @param calendar if there is one, the values are times and are shown as dates
 */
public record Axis(
    String label,
    Kind kind,
    List<Double> values,
    List<String> categories,
    @Nullable Calendar calendar) {
  /** How the range follows from the data. */
  public enum Kind {
    /** Ends where the data end, like time and position. */
    TIGHT,
    PADDED,
    /** Starts at zero unless that would flatten the data, and heeds the reader's log scale. */
    AMOUNT,
    /** Like {@link #TIGHT}, but always logarithmic. */
    LOG
  }

  public static Axis of(String label, Kind kind) {
    return new Axis(label, kind, List.of(), List.of(), null);
  }

  public static Axis tight(String label) {
    return of(label, Kind.TIGHT);
  }

  public static Axis padded(String label) {
    return of(label, Kind.PADDED);
  }

  public static Axis amount(String label) {
    return of(label, Kind.AMOUNT);
  }

  public static Axis named(String label, List<String> categories) {
    return new Axis(label, Kind.TIGHT, List.of(-0.6, categories.size() - 0.4), categories, null);
  }

  public static Axis dates(Calendar calendar) {
    return new Axis("Date", Kind.TIGHT, List.of(), List.of(), calendar);
  }

  public Axis including(double from, double to) {
    List<Double> more = Stream.concat(values.stream(), Stream.of(from, to)).toList();
    return new Axis(label, kind, more, categories, calendar);
  }

  /** Whether a value means the same on both. */
  boolean agreesWith(Axis other) {
    return label.equals(other.label)
        && categories.equals(other.categories)
        && Objects.equals(calendar, other.calendar);
  }

  /** A value as the reader sees it under the pointer. */
  String format(double value) {
    if (!categories.isEmpty()) {
      return categories.get((int) Math.max(0, Math.min(categories.size() - 1, Math.round(value))));
    }
    String number = Double.isNaN(value) ? "undefined" : Numbers.readable(value);
    return calendar == null || !calendar.covers(value)
        ? number
        : calendar.at(value).toLocalDate() + " (t = " + number + ")";
  }

  /** The label without its unit, then the value. */
  String reading(double value) {
    return label.replaceFirst(" \\(.*\\)$", "") + " = " + format(value);
  }
}

package org.epifront.model.experiment;

import java.nio.file.Path;
import java.util.List;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A table of observations over time, and the settings that settle how to read it.
 *
 * @param file already resolved against the model's folder
 * @param timeColumn null for the first column
 * @param from the first time to keep, a date or a number as text
 * @param span the file name in the text
 */
public record DataSource(
    Path file,
    @Nullable String sheet,
    @Nullable Column timeColumn,
    DateOrder dates,
    Decimal decimal,
    @Nullable String from,
    @Nullable String to,
    List<Filter> filters,
    Span span) {
  public DataSource {
    filters = List.copyOf(filters);
  }

  /** A whole file, read with no settings. */
  public static DataSource of(Path file, Span span) {
    return new DataSource(
        file, null, null, DateOrder.DETECT, Decimal.DETECT, null, null, List.of(), span);
  }

  /** How to read a date such as 03/04/2020. */
  public enum DateOrder {
    DETECT,
    DAY_FIRST,
    MONTH_FIRST
  }

  /** The decimal mark, which decides what 1,234 means. */
  public enum Decimal {
    DETECT,
    POINT,
    COMMA
  }

  /** A column's header, and where the model names it. */
  public record Column(String header, Span span) {}

  /** Keeps the rows that have this text in a column. */
  public record Filter(Column column, String value) {}
}

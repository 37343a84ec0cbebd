package org.epifront.data.internal.table;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epifront.data.internal.DataFault;
import org.epifront.data.internal.DataLimits;
import org.epifront.data.internal.Finding;
import org.epifront.data.internal.Words;
import org.epifront.data.internal.cell.Cells;
import org.epifront.data.internal.cell.DateText;
import org.epifront.data.internal.cell.DateText.Order;
import org.epifront.data.internal.cell.Dates;
import org.epifront.data.internal.cell.NumberText;
import org.epifront.data.internal.file.DecimalMarks;
import org.epifront.model.Progress;
import org.epifront.model.io.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The time of each row, as a number or in seconds since 1970.
 *
 * @param order null if the times are numbers
 */
record RowTimes(double[] values, @Nullable Order order) {
  private static final Pattern COMPACT =
      Pattern.compile("(1[6-9]|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d");
  private static final Pattern COMPACT_YEAR_LAST =
      Pattern.compile("(0?[1-9]|[1-3]\\d)(0[1-9]|[1-3]\\d)(19|20)\\d\\d");
  private static final Pattern DAY_AND_MONTH =
      Pattern.compile("(0?[1-9]|[1-3]\\d)\\.(0[1-9]|1[0-2])");
  private static final Pattern YEAR_AND_PART = Pattern.compile("(19|20)\\d\\d[0-5]\\d");

  // Numbers are taken for dates only if they mean the years from about 1955 or 1973 to 2090.
  private static final int FIRST_SERIAL = 20_000;
  private static final int LAST_SERIAL = 70_000;
  private static final double FIRST_UNIX_TIME = 1e8;
  private static final double LAST_UNIX_TIME = 4e9;

  static RowTimes read(
      Cells column,
      TableQuery request,
      DecimalMarks marks,
      List<Finding> findings,
      Progress progress) {
    Cells cells = column;
    if (all(cells, COMPACT)) {
      cells = parted(cells, 2, 4);
    } else if (all(cells, COMPACT_YEAR_LAST)) {
      cells = parted(cells, 4, 6);
    } else if (mostlyNumbers(cells)) {
      return numbers(cells, marks, findings);
    }
    Dates.Reading dates = Dates.read(cells, request.dates(), findings, progress);
    return new RowTimes(dates.seconds(), dates.order());
  }

  /** Puts hyphens into dates of digits alone, this many places from their end. */
  private static Cells parted(Cells cells, int near, int far) {
    var parted = new Cells(cells.header(), cells::row);
    for (int i = 0; i < cells.size(); i++) {
      String digits = cells.get(i);
      int end = digits.length();
      parted.add(
          new StringBuilder(digits).insert(end - near, '-').insert(end - far, '-').toString(),
          false);
    }
    return parted;
  }

  private static boolean all(Cells cells, Pattern form) {
    return IntStream.range(0, cells.size()).allMatch(i -> form.matcher(cells.get(i)).matches());
  }

  private static boolean mostlyNumbers(Cells cells) {
    int sample = Math.min(cells.size(), DataLimits.HEAD_ROWS);
    return 2 * IntStream.range(0, sample).filter(i -> NumberText.isNumber(cells.get(i))).count()
        > sample;
  }

  private static RowTimes numbers(Cells cells, DecimalMarks marks, List<Finding> findings) {
    if (all(cells, YEAR_AND_PART)) {
      throw cells.fault(
          "ambiguous-date",
          cells.describe(0)
              + " can be a year with a week or with a month. Write it as 2020-W12 or 2020-12.");
    }
    if (TimeColumn.namesDates(cells.header()) && all(cells, DAY_AND_MONTH)) {
      String message =
          "%s looks like a day and a month without a year. Write it as 2020-03-31; if it is a number, name the column \"time\"."
              .formatted(cells.describe(0));
      throw cells.fault("bad-date", message);
    }
    marks.examine(cells);
    char mark = marks.mark(cells);
    double[] values = new double[cells.size()];
    Arrays.setAll(values, i -> DecimalMarks.value(cells, i, mark));
    DoubleUnaryOperator toSeconds = TimeColumn.namesDates(cells.header()) ? encoding(values) : null;
    if (toSeconds == null) {
      return new RowTimes(values, null);
    }
    Arrays.setAll(values, i -> toSeconds.applyAsDouble(values[i]));
    String message =
        "The dates are serial numbers: %s was read as %s."
            .formatted(cells.describe(0), Dates.show(Dates.ofSeconds(values[0])));
    findings.add(Finding.info("data-note", message).on(cells.header()));
    return new RowTimes(values, Order.YEAR_FIRST);
  }

  /** A spreadsheet's days, or Unix seconds or milliseconds. */
  private static @Nullable DoubleUnaryOperator encoding(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    if (range.getMin() >= FIRST_SERIAL && range.getMax() < LAST_SERIAL) {
      return serial -> (double) Dates.ofSerial(serial, false).toEpochSecond(ZoneOffset.UTC);
    }
    for (double perSecond : new double[] {1, 1000}) {
      if (range.getMin() >= FIRST_UNIX_TIME * perSecond
          && range.getMax() < LAST_UNIX_TIME * perSecond) {
        return count -> count / perSecond;
      }
    }
    return null;
  }

  boolean dated() {
    return order != null;
  }

  /** The value of {@code from} or {@code to}. A last date without a time takes in its whole day. */
  double limit(String text, boolean last) {
    String setting = "`" + (last ? "to " : "from ") + Words.quote(text) + "`";
    if (order == null) {
      double number = NumberText.parse(Words.trim(text), '.');
      if (Double.isNaN(number)) {
        throw new DataFault(
            "bad-range", "The times are numbers, so " + setting + " must be one too.");
      }
      return number;
    }
    DateText date = DateText.parse(text);
    boolean unclear = date != null && !date.fixed() && order == Order.YEAR_FIRST;
    double seconds = date == null || unclear ? Double.NaN : date.epochSeconds(order);
    if (Double.isNaN(seconds)) {
      throw new DataFault(
          "bad-range",
          "The times are dates, so " + setting + " must be one too, such as \"2020-03-31\".");
    }
    return last && text.indexOf(':') < 0 ? Math.nextDown(seconds + DateText.DAY) : seconds;
  }

  String show(double value) {
    return dated() ? Dates.show(Dates.ofSeconds(value)) : Numbers.exact(value);
  }
}

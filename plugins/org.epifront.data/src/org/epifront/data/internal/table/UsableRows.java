package org.epifront.data.internal.table;

import java.util.List;
import java.util.stream.IntStream;
import org.epifront.data.internal.DataFault;
import org.epifront.data.internal.Finding;
import org.epifront.data.internal.RowList;
import org.epifront.data.internal.Words;

/** Picks the rows of one column that have a value, and deals with times that occur twice. */
public final class UsableRows {
  private UsableRows() {}

  /**
   * The indices of the rows to use. A repeated row counts once.
   *
   * @param replicates whether different values at one time are all kept, or an error
   */
  public static int[] of(
      TimeTable table, int column, String header, boolean replicates, List<Finding> findings) {
    double[] values = table.values().get(column);
    IntStream.Builder kept = IntStream.builder();
    var missing = new RowList();
    var repeated = new RowList();
    int firstRepeat = -1;
    boolean differing = false;
    int last = -1;
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        // An empty first row is the way to say when the model starts.
        if (i > 0) {
          missing.add(table.rows()[i]);
        }
      } else if (last < 0 || table.times()[i] != table.times()[last]) {
        kept.add(i);
        last = i;
      } else {
        if (values[i] != values[last] && !replicates) {
          throw conflict(table, header, last, i);
        }
        differing |= values[i] != values[last];
        repeated.add(table.rows()[i]);
        firstRepeat = firstRepeat < 0 ? i : firstRepeat;
      }
    }
    String name = Words.quote(header);
    if (last < 0) {
      throw new DataFault("no-data", "The column " + name + " has no values.", header);
    }
    if (!missing.isEmpty()) {
      String message = "The column " + name + " has no value in " + missing + ".";
      findings.add(Finding.info("missing-values", message).on(header));
    }
    if (firstRepeat >= 0) {
      findings.add(repeats(table.place(firstRepeat), repeated, name, differing).on(header));
    }
    return differing
        ? IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray()
        : kept.build().toArray();
  }

  private static Finding repeats(String first, RowList rows, String name, boolean differing) {
    String treatment =
        differing
            ? "The values of %s are all used, as repeated measurements; if they belong to different groups, choose one with `where`."
            : "The value of %s is the same, and counts once.";
    return Finding.warning(
        "duplicate-time",
        "The time of %s occurs before%s. %s"
            .formatted(
                first,
                rows.count() > 1 ? " (repeats: " + rows + ")" : "",
                treatment.formatted(name)));
  }

  private static DataFault conflict(TimeTable table, String header, int one, int other) {
    String message =
        "Row %s and %s have the same time but different values of %s. Remove one, or choose a group of rows with `where \"column\" = \"value\"`."
            .formatted(table.rows()[one], table.place(other), Words.quote(header));
    return new DataFault("duplicate-time", message, header);
  }
}

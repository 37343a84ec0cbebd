package org.epifront.workflow.internal.show;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epifront.report.document.SectionBuilder;

/** Tables that stay readable for a model with thousands of states. */
public final class Tables {
  private static final int MOST_ROWS = 100;

  private Tables() {}

  /**
   * Adds a table with a row for each item. Columns that are empty throughout are left out, and so
   * are the rows past the first hundred, with a note.
   */
  public static <T> void add(
      SectionBuilder section,
      String caption,
      List<String> header,
      List<T> items,
      Function<T, List<String>> row) {
    List<List<String>> rows = items.stream().limit(MOST_ROWS).map(row).toList();
    int[] used =
        IntStream.range(0, header.size())
            .filter(i -> rows.stream().anyMatch(cells -> !cells.get(i).isEmpty()))
            .toArray();
    section.table(
        caption, pick(header, used), rows.stream().map(cells -> pick(cells, used)).toList());
    if (items.size() > MOST_ROWS) {
      section.text("The table shows the first " + MOST_ROWS + " of " + items.size() + " rows.");
    }
  }

  /** The numbers from 0 up to a count, as items for a table. */
  public static List<Integer> indices(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  private static List<String> pick(List<String> cells, int[] columns) {
    return Arrays.stream(columns).mapToObj(cells::get).toList();
  }
}

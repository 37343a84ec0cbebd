package org.epifront.data.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifront.data.internal.DataFault;
import org.epifront.data.internal.Finding;
import org.epifront.data.internal.Words;
import org.epifront.data.internal.cell.NumberText;
import org.epifront.data.internal.file.DataPage;
import org.epifront.data.internal.file.Row;

/**
 * The row that names the columns: the one with most of the names that are wanted.
 *
 * @param sample the first rows below it
 * @param matches how many of the wanted names it has
 */
record Header(DataPage page, Row row, List<Row> sample, List<String> wanted, int matches) {
  /** The header on the one page that has all the names. */
  static Header find(List<DataPage> pages, List<String> names) throws IOException {
    List<Header> found = new ArrayList<>();
    for (DataPage page : pages) {
      find(page, names).ifPresent(found::add);
    }
    List<String> complete =
        found.stream().filter(h -> h.matches == names.size()).map(h -> h.page.name()).toList();
    if (complete.size() > 1) {
      throw DataFault.ambiguousSheet(complete, "have these columns");
    }
    return found.stream()
        .max(Comparator.comparingInt(Header::matches))
        .orElseThrow(() -> new DataFault("no-data", "The file is empty."));
  }

  private static Optional<Header> find(DataPage page, List<String> names) throws IOException {
    List<Row> head = page.head();
    List<String> keys = names.stream().map(Words::key).toList();
    Header best = null;
    for (int i = 0; i < head.size(); i++) {
      Row row = head.get(i);
      Set<String> cells = row.cells().stream().map(Header::key).collect(Collectors.toSet());
      int matches = (int) keys.stream().filter(cells::contains).count();
      if (best == null
          || matches > best.matches
          || (matches == best.matches && words(row) > words(best.row))) {
        best = new Header(page, row, head.subList(i + 1, head.size()), names, matches);
      }
    }
    return Optional.ofNullable(best);
  }

  /** A header may stand in a comment line. */
  private static String key(String cell) {
    return Words.key(cell.startsWith("# ") ? cell.substring(2) : cell);
  }

  private static long words(Row row) {
    return row.cells().stream()
        .filter(cell -> !NumberText.isMissing(cell) && !Character.isDigit(cell.charAt(0)))
        .count();
  }

  /** The column with exactly this name, or else with another spelling of it. */
  int column(String name) {
    int[] found = columns(name);
    if (found.length > 1) {
      String message =
          "Columns %s and %s are both named %s. Rename one."
              .formatted(found[0] + 1, found[1] + 1, Words.quote(name));
      throw new DataFault("ambiguous-column", message, name);
    }
    if (found.length == 0) {
      // Each column that is missing deserves its marker.
      throw new DataFault(
          wanted.stream().filter(n -> columns(n).length == 0).map(this::missing).toList());
    }
    return found[0];
  }

  private int[] columns(String name) {
    int[] exact = columns(name::equals);
    return exact.length > 0 ? exact : columns(cell -> key(cell).equals(Words.key(name)));
  }

  private int[] columns(Predicate<String> test) {
    return IntStream.range(0, row.size()).filter(i -> test.test(row.cell(i))).toArray();
  }

  private Finding missing(String name) {
    List<String> names = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    String place = page.name().isEmpty() ? "" : " of the sheet " + Words.quote(page.name());
    String listing =
        words(row) == 0
            ? "The table needs a row of headers."
            : "Row " + row.number() + place + " has " + Words.list(names) + ".";
    return Finding.missingColumn(name, names, listing);
  }
}

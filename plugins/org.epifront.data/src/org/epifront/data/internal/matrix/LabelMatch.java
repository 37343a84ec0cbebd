package org.epifront.data.internal.matrix;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifront.data.internal.DataFault;
import org.epifront.data.internal.Finding;
import org.epifront.data.internal.Words;
import org.epifront.data.internal.cell.NumberText;

/** Matches the labels of an index set with the rows of a block. */
final class LabelMatch {
  private LabelMatch() {}

  /** Ignores what a name in the model cannot contain, so that {@code 0_4} matches "0-4". */
  static String key(String label) {
    return Words.fold(Words.trim(label))
        .replaceAll("(?<=\\d)[^\\p{L}\\d]+(?=\\d)", "\0")
        .replaceAll("[^\\p{L}\\d\0]", "");
  }

  static boolean isText(String cell) {
    return !NumberText.isNumber(cell) && !NumberText.isMissing(cell);
  }

  /** How many of the labels are among the cells. */
  static long found(List<String> cells, List<String> labels) {
    Set<String> keys = cells.stream().map(LabelMatch::key).collect(Collectors.toSet());
    return labels.stream().filter(label -> keys.contains(key(label))).count();
  }

  /**
   * The row of each label: by name if the file has the names, else by position.
   *
   * @param top the first row of numbers
   * @param labelled whether the first column holds labels
   * @param noun what the rows are in the file: "rows" or "columns"
   */
  static int[] rows(
      CellBlock block,
      int top,
      boolean labelled,
      List<String> labels,
      String noun,
      List<Finding> findings) {
    List<String> cells = block.column(0, top);
    if (labelled && found(cells, labels) > 0) {
      return byName(cells, labels, noun, findings).map(i -> top + i).toArray();
    }
    if (cells.size() != labels.size()) {
      throw new DataFault(
          "data-shape",
          "The table has %s %s of numbers, but %s are needed, for %s."
              .formatted(cells.size(), noun, labels.size(), Words.list(labels)));
    }
    if (labelled) {
      findings.add(
          Finding.info(
              "data-note",
              "The %s %s were taken in this order for %s."
                  .formatted(noun, Words.list(cells), Words.list(labels))));
    }
    return IntStream.range(top, block.height()).toArray();
  }

  private static IntStream byName(
      List<String> cells, List<String> labels, String noun, List<Finding> findings) {
    List<String> keys = cells.stream().map(LabelMatch::key).toList();
    List<String> wanted = labels.stream().map(LabelMatch::key).toList();
    List<String> unused =
        IntStream.range(0, cells.size())
            .filter(i -> !wanted.contains(keys.get(i)))
            .mapToObj(cells::get)
            .toList();
    for (String label : labels) {
      int first = keys.indexOf(key(label));
      if (first < 0) {
        throw new DataFault(
            "data-shape",
            "None of the %s is labelled %s.%s They are %s."
                .formatted(
                    noun,
                    Words.quote(label),
                    Words.didYouMean(Words.closest(label, unused)),
                    Words.list(cells)));
      }
      if (first != keys.lastIndexOf(key(label))) {
        throw new DataFault(
            "data-shape",
            "Two %s are labelled %s. Remove one.".formatted(noun, Words.quote(label)));
      }
    }
    if (!unused.isEmpty()) {
      findings.add(
          Finding.info(
              "data-note", "These %s are not used: %s.".formatted(noun, Words.list(unused))));
    }
    return wanted.stream().mapToInt(keys::indexOf);
  }
}

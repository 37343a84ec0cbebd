package org.epifront.data.internal.matrix;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.data.internal.DataFault;
import org.epifront.data.internal.Finding;
import org.epifront.data.internal.Words;
import org.epifront.data.internal.cell.NumberText;
import org.jspecify.annotations.Nullable;

/** The numbers of a block, arranged by the model's labels. */
public record Entries(double[][] values, List<Finding> findings) {
  public static Entries matrix(CellBlock block, List<String> rows, List<String> columns) {
    if (isList(block, rows, columns)) {
      return list(block, rows, columns);
    }
    CellBlock turned = block.transposed();
    boolean swapped =
        !rows.equals(columns)
            && LabelMatch.found(block.column(0, 0), rows) < rows.size()
            && LabelMatch.found(turned.column(0, 0), rows) == rows.size()
            && LabelMatch.found(block.column(0, 0), columns) == columns.size();
    return swapped
        ? wide(turned, rows, columns, "columns", "rows")
        : wide(block, rows, columns, "rows", "columns");
  }

  private static Entries wide(
      CellBlock block, List<String> rows, List<String> columns, String down, String across) {
    CellBlock turned = block.transposed();
    boolean side = startsWithLabels(block, rows, columns);
    boolean top = startsWithLabels(turned, columns, rows);
    List<Finding> findings = new ArrayList<>();
    int[] is = LabelMatch.rows(block, top ? 1 : 0, side, rows, down, findings);
    int[] js = LabelMatch.rows(turned, side ? 1 : 0, top, columns, across, findings);
    return new Entries(block.numbers(is, js, findings), findings);
  }

  /**
   * Whether the first column holds labels. Numbers are labels only if there is a column to spare,
   * and they are the model's or stand under an empty corner or a word.
   */
  private static boolean startsWithLabels(
      CellBlock block, List<String> labels, List<String> across) {
    if (block.column(0, 1).stream().anyMatch(LabelMatch::isText)) {
      return true;
    }
    String corner = block.cell(0, 0);
    boolean headed = !NumberText.isNumber(corner) && LabelMatch.found(List.of(corner), across) == 0;
    return block.width() > across.size()
        && ((headed && block.column(0, 1).stream().allMatch(NumberText::isPlain))
            || LabelMatch.found(block.column(0, 0), labels) == labels.size());
  }

  /** Whether each row is a row label, a column label and a value. */
  private static boolean isList(CellBlock block, List<String> rows, List<String> columns) {
    if (block.width() != 3 || block.height() < 2) {
      return false;
    }
    List<String> second = block.column(1, 1);
    return Stream.concat(block.column(0, 1).stream(), second.stream()).allMatch(LabelMatch::isText)
        || (block.height() >= rows.size() * columns.size()
            && columns.size() > 1
            && block.height() > rows.size() + 1
            && LabelMatch.found(block.column(0, 0), rows) == rows.size()
            && LabelMatch.found(block.column(1, 0), columns) == columns.size());
  }

  private static Entries list(CellBlock block, List<String> rows, List<String> columns) {
    List<Finding> findings = new ArrayList<>();
    int top = NumberText.isNumber(block.cell(0, 2)) ? 0 : 1;
    double[][] numbers =
        block.numbers(IntStream.range(top, block.height()).toArray(), new int[] {2}, findings);
    List<String> rowKeys = rows.stream().map(LabelMatch::key).toList();
    List<String> columnKeys = columns.stream().map(LabelMatch::key).toList();
    double[][] values = new double[rows.size()][columns.size()];
    Set<List<Integer>> seen = new HashSet<>();
    for (int k = top; k < block.height(); k++) {
      int i = index(block, k, 0, rows, rowKeys);
      int j = index(block, k, 1, columns, columnKeys);
      if (!seen.add(List.of(i, j))) {
        throw new DataFault(
            "data-shape",
            "Row " + block.row(k, 0).number() + " repeats a pair of labels. Remove it.");
      }
      values[i][j] = numbers[k - top][0];
    }
    int absent = rows.size() * columns.size() - seen.size();
    if (absent > 0) {
      findings.add(Finding.info("data-note", "Pairs that are not listed (" + absent + ") are 0."));
    }
    return new Entries(values, findings);
  }

  private static int index(CellBlock block, int i, int j, List<String> labels, List<String> keys) {
    String cell = block.cell(i, j);
    int index = keys.indexOf(LabelMatch.key(cell));
    if (index < 0) {
      throw new DataFault(
          "data-shape",
          "%s is none of the labels %s.%s"
              .formatted(
                  Words.inRow(cell, block.row(i, j).number()),
                  Words.list(labels),
                  Words.didYouMean(Words.closest(cell, labels))));
    }
    return index;
  }

  /**
   * @param header null if there is only one line of numbers
   */
  public static Entries vector(CellBlock block, @Nullable String header, List<String> labels) {
    if (header != null) {
      return column(block, named(block.transposed().column(0, 0), header), true, labels, "rows");
    }
    CellBlock turned = block.transposed();
    boolean lying =
        block.height() <= 2
            && (LabelMatch.found(turned.column(0, 0), labels) == labels.size()
                || (block.width() >= labels.size() && block.height() < labels.size()));
    CellBlock upright = lying ? turned : block;
    int last = upright.width() - 1;
    boolean top = !NumberText.isNumber(upright.cell(0, last));
    if (last > 1) {
      throw new DataFault(
          "data-shape",
          "One column of numbers is needed, but the table has %s columns: %s. Name the one to use."
              .formatted(last + 1, Words.list(upright.transposed().column(0, 0))));
    }
    if (last == 1 && !top && !areLabels(upright.column(0, 0), labels)) {
      throw new DataFault(
          "data-shape",
          "One column of numbers is needed, but there are two. If the comma is a decimal mark, put each number in quotes.");
    }
    return column(upright, last, top, labels, lying ? "columns" : "rows");
  }

  private static Entries column(
      CellBlock block, int column, boolean headed, List<String> labels, String noun) {
    int top = headed ? 1 : 0;
    boolean side = column > 0 && areLabels(block.column(0, top), labels);
    List<Finding> findings = new ArrayList<>();
    int[] is = LabelMatch.rows(block, top, side, labels, noun, findings);
    return new Entries(block.numbers(is, new int[] {column}, findings), findings);
  }

  private static boolean areLabels(List<String> cells, List<String> labels) {
    return cells.stream().anyMatch(LabelMatch::isText)
        || LabelMatch.found(cells, labels) == labels.size();
  }

  private static int named(List<String> names, String header) {
    int column = Words.indexOf(header, names);
    if (column < 0) {
      String listing = "The columns are " + Words.list(names) + ".";
      throw new DataFault(List.of(Finding.missingColumn(header, names, listing)));
    }
    return column;
  }
}

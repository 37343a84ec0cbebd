package org.epifront.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epifront.data.internal.DataFault;
import org.epifront.data.internal.FileCache;
import org.epifront.data.internal.matrix.CellBlock;
import org.epifront.data.internal.matrix.Entries;
import org.epifront.model.ModelException;
import org.epifront.model.experiment.DataSource;
import org.epifront.model.experiment.DataSource.Column;
import org.epifront.model.source.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * A vector or a matrix from a file, in the order of the model's labels. The file may be bare, have
 * labels in any order, or list one entry in each row. Of the source's settings, the sheet and the
 * decimal mark apply. A file that has not changed is not read again.
 */
public final class NumberTable {
  private static final FileCache<Entries> CACHE = new FileCache<>();

  private final double[][] values;
  private final List<Diagnostic> diagnostics;

  private NumberTable(double[][] values, List<Diagnostic> diagnostics) {
    this.values = values;
    this.diagnostics = diagnostics;
  }

  /** Throws {@link ModelException} if an entry is missing or the shape is wrong. */
  public static NumberTable matrix(DataSource source, List<String> rows, List<String> columns) {
    return read(
        source, List.of(), List.of(rows, columns), block -> Entries.matrix(block, rows, columns));
  }

  /**
   * A table of one column. Throws {@link ModelException} as {@link #matrix} does.
   *
   * @param column null if the file has only one row or column of numbers
   */
  public static NumberTable vector(
      DataSource source, @Nullable Column column, List<String> labels) {
    List<Column> named = column == null ? List.of() : List.of(column);
    String header = column == null ? null : column.header();
    return read(source, named, List.of(labels), block -> Entries.vector(block, header, labels));
  }

  private static NumberTable read(
      DataSource source,
      List<Column> named,
      List<List<String>> labels,
      Function<CellBlock, Entries> arrange) {
    List<String> headers = named.stream().map(Column::header).toList();
    List<Object> question = Arrays.asList(source.sheet(), source.decimal(), headers, labels);
    List<String> expected = Stream.concat(headers.stream(), labels.get(0).stream()).toList();
    try {
      Entries entries =
          CACHE.get(source.file(), question, () -> arrange.apply(CellBlock.read(source, expected)));
      return new NumberTable(
          entries.values(), entries.findings().stream().map(f -> f.placed(source, named)).toList());
    } catch (DataFault fault) {
      throw new ModelException(fault.finding().placed(source, named));
    }
  }

  /** A vector has the column 0 alone. */
  public double value(int row, int column) {
    return values[row][column];
  }

  /** Warnings and notes on the file. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}

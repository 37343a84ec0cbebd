package org.epifront.data.internal.matrix;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.data.internal.DataFault;
import org.epifront.data.internal.DataLimits;
import org.epifront.data.internal.Finding;
import org.epifront.data.internal.cell.Cells;
import org.epifront.data.internal.cell.NumberText;
import org.epifront.data.internal.file.DataFile;
import org.epifront.data.internal.file.DataPage;
import org.epifront.data.internal.file.DecimalMarks;
import org.epifront.data.internal.file.Row;
import org.epifront.model.experiment.DataSource;
import org.epifront.model.experiment.DataSource.Decimal;

/** The cells of a small table, without its titles, notes and empty columns. */
public record CellBlock(
    List<Row> rows, int[] columns, Decimal decimal, char separator, boolean isTransposed) {
  /** The rows whose other cells may tell the decimal mark. A row of a matrix can be long. */
  private static final int SAMPLE_ROWS = 20;

  public static CellBlock read(DataSource source, List<String> expected) {
    return DataFile.read(source.file(), source.sheet(), expected, pages -> of(source, pages));
  }

  private static CellBlock of(DataSource source, List<DataPage> pages) throws IOException {
    List<DataPage> filled = new ArrayList<>();
    for (DataPage page : pages) {
      if (page.head().stream().anyMatch(CellBlock::hasNumber)) {
        filled.add(page);
      }
    }
    if (filled.isEmpty()) {
      throw new DataFault("no-data", "The file holds no numbers.");
    }
    if (filled.size() > 1) {
      throw DataFault.ambiguousSheet(filled.stream().map(DataPage::name).toList(), "hold numbers");
    }
    List<Row> all = new ArrayList<>();
    long[] cells = {0};
    filled.get(0).scan(row -> all.add(row) && (cells[0] += row.size()) <= DataLimits.MATRIX_CELLS);
    if (cells[0] > DataLimits.MATRIX_CELLS) {
      throw DataLimits.exceeded("The table has more than a million cells", "Use fewer strata.");
    }
    List<Row> rows = tableOf(all);
    int width = rows.stream().mapToInt(Row::width).max().orElse(0);
    int[] columns =
        IntStream.range(0, width)
            .filter(j -> rows.stream().anyMatch(r -> !r.cell(j).isEmpty()))
            .toArray();
    return new CellBlock(rows, columns, source.decimal(), filled.get(0).separator(), false);
  }

  private static boolean hasNumber(Row row) {
    return !row.cell(0).startsWith("#") && row.cells().stream().anyMatch(NumberText::isNumber);
  }

  /** The rows with numbers, and the nearest row above them that is wide enough to be a header. */
  private static List<Row> tableOf(List<Row> all) {
    List<Row> rows = new ArrayList<>(all.stream().filter(CellBlock::hasNumber).toList());
    Row first = rows.get(0);
    long numbers = first.cells().stream().filter(NumberText::isNumber).count();
    int above = all.indexOf(first) - 1;
    if (above >= 0 && canHead(all.get(above), numbers)) {
      Row header = all.get(above);
      if (header.width() == first.width() - 1 && !NumberText.isNumber(first.cell(0))) {
        // R writes no cell above the row names.
        List<String> cells = Stream.concat(Stream.of(""), header.cells().stream()).toList();
        header = new Row(header.number(), cells, new BitSet());
      }
      rows.add(0, header);
    }
    return rows;
  }

  private static boolean canHead(Row row, long numbers) {
    boolean corner = row.cell(0).isEmpty();
    return !row.cell(0).startsWith("#") && row.filled() + (corner ? 1 : 0) >= numbers;
  }

  CellBlock transposed() {
    return new CellBlock(rows, columns, decimal, separator, !isTransposed);
  }

  int height() {
    return isTransposed ? columns.length : rows.size();
  }

  int width() {
    return isTransposed ? rows.size() : columns.length;
  }

  String cell(int i, int j) {
    return row(i, j).cell(columns[isTransposed ? i : j]);
  }

  /** The cells of a column from a row on. */
  List<String> column(int j, int from) {
    return IntStream.range(from, height()).mapToObj(i -> cell(i, j)).toList();
  }

  /** The row of the file that holds a cell. */
  Row row(int i, int j) {
    return rows.get(isTransposed ? j : i);
  }

  /** The numbers where these rows and columns cross. None may be missing. */
  double[][] numbers(int[] is, int[] js, List<Finding> findings) {
    var cells = new Cells("", k -> row(is[k / js.length], js[k % js.length]).number());
    for (int i : is) {
      for (int j : js) {
        cells.add(cell(i, j), row(i, j).typed().get(columns[isTransposed ? i : j]));
      }
    }
    List<Row> sample = rows.subList(0, Math.min(SAMPLE_ROWS, rows.size()));
    var marks = new DecimalMarks(decimal, separator, sample, findings);
    marks.examine(cells);
    char mark = marks.mark(cells);
    double[][] values = new double[is.length][js.length];
    for (int k = 0; k < cells.size(); k++) {
      double value = DecimalMarks.value(cells, k, mark);
      if (Double.isNaN(value)) {
        throw new DataFault(
            "bad-data", "Row " + cells.row(k) + " lacks a value. Write 0 if there is none.");
      }
      values[k / js.length][k % js.length] = value;
    }
    return values;
  }
}

package org.epifront.data.internal.file;

import java.util.BitSet;
import java.util.List;

/**
 * One row of a file, with its cells trimmed.
 *
 * @param number as a spreadsheet shows it, from 1
 * @param typed the cells that a workbook stores as numbers, whose point is thus a decimal point
 */
public record Row(int number, List<String> cells, BitSet typed) {
  /** Empty beyond the end of the row. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  public int size() {
    return cells.size();
  }

  public int filled() {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** The number of cells up to the last one that is not empty. */
  public int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }
}

package org.epifront.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A square matrix of numbers or formulas, whose rows and columns have the same names. */
public record NamedMatrix<T>(List<String> names, List<Entry<T>> entries, T zero) {
  public NamedMatrix {
    names = List.copyOf(names);
    entries = List.copyOf(entries);
  }

  /** Places without an entry hold zero. */
  public record Entry<T>(int row, int column, T value) {}

  public int size() {
    return names.size();
  }

  /** Every place, row by row. Look at the size first: a stratified model has hundreds of rows. */
  public List<List<T>> rows() {
    List<List<T>> rows = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      rows.add(new ArrayList<>(Collections.nCopies(size(), zero)));
    }
    entries.forEach(e -> rows.get(e.row()).set(e.column(), e.value()));
    return rows;
  }
}

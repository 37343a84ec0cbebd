package org.epifront.dsl.internal.translate;

import java.util.ArrayList;
import java.util.List;
import org.epifront.dsl.epi.Symbol;

/**
 * The surroundings of an expression.
 *
 * @param cursors the indices that have a current label
 * @param cell those that pick an entry of a list or a table, outermost first
 */
record IndexScope(Place place, List<Cursor> cursors, List<Cursor> cell) {
  static IndexScope of(Place place) {
    return of(place, List.of());
  }

  static IndexScope of(Place place, List<Cursor> cursors) {
    return new IndexScope(place, cursors, cursors);
  }

  /** Inner indices hide the outer ones of the same name. */
  IndexScope with(List<Cursor> inner) {
    List<Cursor> visible = new ArrayList<>(cursors);
    visible.removeIf(
        outer -> inner.stream().anyMatch(cursor -> cursor.symbol.equals(outer.symbol)));
    visible.addAll(inner);
    return new IndexScope(place, visible, List.of());
  }

  /** The cursors that a name stands for; a set stands for any cursor on it if none has its name. */
  List<Cursor> named(Symbol name) {
    List<Cursor> found = new ArrayList<>(1);
    for (Cursor cursor : cursors) {
      if (cursor.symbol.equals(name)) {
        found.add(cursor);
      }
    }
    return found.isEmpty() ? over(name) : found;
  }

  List<Cursor> over(Symbol set) {
    List<Cursor> found = new ArrayList<>(1);
    for (Cursor cursor : cursors) {
      if (cursor.dimension.set.equals(set)) {
        found.add(cursor);
      }
    }
    return found;
  }
}

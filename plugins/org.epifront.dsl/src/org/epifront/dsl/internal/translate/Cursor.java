package org.epifront.dsl.internal.translate;

import java.util.List;
import org.epifront.dsl.epi.Binder;
import org.epifront.dsl.epi.Expression;
import org.epifront.dsl.epi.Symbol;

/** An index that steps through its set while a statement or a sum is expanded. */
final class Cursor {
  /** The set itself, or a name that is bound with {@code in}. */
  final Symbol symbol;

  final Dimension dimension;
  private int position;

  Cursor(Symbol symbol, Dimension dimension) {
    this.symbol = symbol;
    this.dimension = dimension;
  }

  /** For an index as it is written: {@code age} or {@code a in age}. */
  static Cursor of(Expression index, Dimension dimension) {
    return new Cursor(index instanceof Binder binder ? binder : dimension.set, dimension);
  }

  /** Steps to the next combination, the last cursor fastest; false if all are back at the start. */
  static boolean advance(List<Cursor> cursors) {
    for (int i = cursors.size() - 1; i >= 0; i--) {
      Cursor cursor = cursors.get(i);
      cursor.position = (cursor.position + 1) % cursor.dimension.size();
      if (cursor.position > 0) {
        return true;
      }
    }
    return false;
  }

  /** It stops growing far past any limit. */
  static long combinations(List<Cursor> cursors) {
    long count = 1;
    for (Cursor cursor : cursors) {
      count = Math.min(count * cursor.dimension.size(), Integer.MAX_VALUE);
    }
    return count;
  }

  int position() {
    return position;
  }
}

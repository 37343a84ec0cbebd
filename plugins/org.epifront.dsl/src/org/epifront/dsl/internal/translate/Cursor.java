package org.epifront.dsl.internal.translate;

import java.util.List;
import org.epifront.dsl.epi.Symbol;

/** An index that steps through its set while a statement or a sum is expanded. */
final class Cursor {
  private final Symbol symbol;
  private final Dimension dimension;
  private int position;

  /** The symbol is the set itself, or a name that is bound with {@code in}. */
  Cursor(Symbol symbol, Dimension dimension) {
    this.symbol = symbol;
    this.dimension = dimension;
  }

  /** Runs the action at every combination of positions. The last cursor moves fastest. */
  static void forEach(List<Cursor> cursors, Runnable action) {
    int moved = 0;
    while (moved >= 0) {
      action.run();
      moved = cursors.size() - 1;
      while (moved >= 0 && cursors.get(moved).wraps()) {
        moved--;
      }
    }
  }

  /** It stops growing far past any limit. */
  static long combinations(List<Cursor> cursors) {
    long count = 1;
    for (Cursor cursor : cursors) {
      count = Math.min(count * cursor.dimension().size(), Integer.MAX_VALUE);
    }
    return count;
  }

  private boolean wraps() {
    position = (position + 1) % dimension.size();
    return position == 0;
  }

  boolean isNamed(Symbol name) {
    return symbol.equals(name);
  }

  Symbol symbol() {
    return symbol;
  }

  Dimension dimension() {
    return dimension;
  }

  int position() {
    return position;
  }
}

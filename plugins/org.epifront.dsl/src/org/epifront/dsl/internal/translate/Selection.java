package org.epifront.dsl.internal.translate;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A name with its subscripts, which picks one member for each position of the cursors. */
record Selection(Family family, List<Slot> slots) {
  /** One subscript: a distance from a cursor or, without one, from the first label. */
  record Slot(@Nullable Cursor cursor, int distance) {}

  /** Null if a neighbour such as {@code age + 1} lies outside its set. */
  @Nullable String member() {
    int[] positions = new int[slots.size()];
    for (int i = 0; i < positions.length; i++) {
      Cursor cursor = slots.get(i).cursor();
      positions[i] = slots.get(i).distance() + (cursor == null ? 0 : cursor.position());
    }
    return family.member(positions);
  }

  /** Those that the subscripts follow, each once. */
  List<Cursor> cursors() {
    return slots.stream().map(Slot::cursor).filter(Objects::nonNull).distinct().toList();
  }

  /** The number of subscripts that are a single label. */
  int fixedCount() {
    return (int) slots.stream().filter(slot -> slot.cursor() == null).count();
  }
}

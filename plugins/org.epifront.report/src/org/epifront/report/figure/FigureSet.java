package org.epifront.report.figure;

import java.util.List;

/** Makes the figures of one result. */
@FunctionalInterface
public interface FigureSet {
  /** The names that a reader may choose from. */
  default List<String> quantities() {
    return List.of();
  }

  /**
   * The main figure comes first.
   *
   * @param chosen some of the quantities; none lets each figure choose its own
   * @param all whether to include those that only show the same numbers in another way
   */
  List<Figure> figures(List<String> chosen, boolean all);
}

package org.epifront.report.internal.chart;

import java.util.List;
import java.util.Optional;

/**
 * One pair of axes and what is drawn on them, from back to front.
 *
 * @param heading may be empty
 * @param trueShape whether a unit has the same length on both axes, as on a map
 */
public record Panel(String heading, Axis x, Axis y, List<Mark> marks, boolean trueShape) {
  public Panel {
    marks = List.copyOf(marks);
  }

  Panel with(Axis up, List<Mark> others) {
    return new Panel(heading, x, up, others, trueShape);
  }

  Optional<Field> field() {
    return marks.stream()
        .filter(Raster.class::isInstance)
        .map(mark -> ((Raster) mark).field())
        .findFirst();
  }
}

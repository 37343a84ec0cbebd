package org.epifront.report.figure;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import org.epifront.model.source.Span;

/** What lies where in a figure as it was drawn. Its answers are quick enough for a pointer. */
public interface Drawing {
  Drawing BLANK = new Drawing() {};

  /** The values at a point, one to a line. */
  default List<String> describe(double x, double y) {
    return List.of();
  }

  /** The place in the model's text that the thing at a point stands for. */
  default Optional<Span> source(double x, double y) {
    return Optional.empty();
  }

  /** The rectangle around a point that shows the {@link Window}. */
  default Optional<Rectangle2D> zoomArea(double x, double y) {
    return Optional.empty();
  }
}

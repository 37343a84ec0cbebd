package org.epifront.report.figure;

import java.awt.Graphics2D;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.epifront.model.io.CsvWriter;

/** A picture that can be drawn at any size. It is immutable, and any thread may draw it. */
public interface Figure {
  /** What a reader may do with a figure. */
  enum Ability {
    ZOOM,
    LOG_SCALE,
    ROTATE,
    /** Other runs can be laid over it. */
    OVERLAY,
    CSV
  }

  /** A size in CSS pixels, 96 to the inch. */
  record Size(double width, double height) {}

  String title();

  /** A sentence or two on how to read the figure; empty if it needs none. */
  default String caption() {
    return "";
  }

  /** The size at which it is printed and exported. */
  default Size size() {
    return new Size(720, 400);
  }

  default Set<Ability> abilities() {
    return Set.of();
  }

  /** The label of each frame, if the figure moves in time. */
  default List<String> frames() {
    return List.of();
  }

  /** Draws on a white ground that the caller has filled. The title is the caller's to show. */
  Drawing draw(Graphics2D graphics, Size size, Viewpoint viewpoint);

  /** Writes the plotted numbers under one header row, if it has {@link Ability#CSV}. */
  default void writeCsv(CsvWriter out, Viewpoint viewpoint) throws IOException {
    throw new UnsupportedOperationException(title() + " has no table of numbers");
  }
}

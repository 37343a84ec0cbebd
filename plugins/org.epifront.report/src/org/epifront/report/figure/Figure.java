package org.epifront.report.figure;

import java.awt.Graphics2D;

/** A picture that can be drawn at any size. */
public interface Figure {
  String title();

  void draw(Graphics2D graphics, double width, double height);
}

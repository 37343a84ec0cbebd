package org.epifront.report.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;

/** A figure as pixels, of type {@link BufferedImage#TYPE_INT_RGB}, and what lies where in it. */
public record Rendering(BufferedImage image, Drawing drawing) {
  private static final double MOST_DOTS = 40e6;

  /** The density is in dots to a CSS pixel. It is lowered for an image of over 40 million dots. */
  public static Rendering of(Figure figure, Figure.Size size, Viewpoint viewpoint, double density) {
    double scale = Math.min(density, Math.sqrt(MOST_DOTS / (size.width() * size.height())));
    int width = Math.max(1, (int) Math.ceil(size.width() * scale));
    int height = Math.max(1, (int) Math.ceil(size.height() * scale));
    var image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    try {
      g.setColor(Color.WHITE);
      g.fillRect(0, 0, width, height);
      g.scale(scale, scale);
      g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      g.setRenderingHint(
          RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
      g.setRenderingHint(
          RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
      g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      return new Rendering(image, figure.draw(g, size, viewpoint));
    } finally {
      g.dispose();
    }
  }
}

package org.epifront.report.figure;

/** The visible part of a figure, in fractions of the whole from its lower left corner. */
public record Window(double left, double bottom, double width, double height) {
  public static final Window WHOLE = new Window(0, 0, 1, 1);

  private static final double SMALLEST = 1e-6;

  public Window {
    width = Math.max(SMALLEST, Math.min(1, width));
    height = Math.max(SMALLEST, Math.min(1, height));
    left = Math.max(0, Math.min(1 - width, left));
    bottom = Math.max(0, Math.min(1 - height, bottom));
  }

  /** A part of this window, given in fractions of it. The result stays within the whole. */
  public Window part(double x, double y, double partWidth, double partHeight) {
    return new Window(
        left + x * width, bottom + y * height, partWidth * width, partHeight * height);
  }

  /** Magnified about a point, given in fractions of this window, that stays where it is. */
  public Window zoomed(double factor, double x, double y) {
    return part(x - x / factor, y - y / factor, 1 / factor, 1 / factor);
  }
}

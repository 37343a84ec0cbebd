package org.epifront.report.figure;

import java.awt.Graphics2D;
import org.epifront.notation.TypesetBox;

/** LaTeX set by JLaTeXMath. What it cannot set is shown as its source. */
public final class TypesetFormula implements Figure {
  private static final double LEAST_FONT_SIZE = 9;
  private static final double LARGEST_SCALE = 1.6;

  private final String latex;
  private final float fontSize;
  private final TypesetBox box;

  public TypesetFormula(String latex, float fontSize) {
    this.latex = latex;
    this.fontSize = fontSize;
    this.box = new TypesetBox(latex, fontSize);
  }

  /** Whether it is typeset, and can still be read when it is shrunk to this width. */
  public boolean isLegibleAt(double width) {
    return isTypeset() && width >= LEAST_FONT_SIZE / fontSize * box.size().width();
  }

  /** False if the source is shown in place of the formula. */
  public boolean isTypeset() {
    return box.isTypeset();
  }

  @Override
  public String title() {
    return latex;
  }

  @Override
  public Size size() {
    return new Size(box.size().width(), box.size().height());
  }

  @Override
  public Drawing draw(Graphics2D graphics, Size size, Viewpoint viewpoint) {
    double scale = Math.min(size.width() / size().width(), size.height() / size().height());
    Graphics2D g = (Graphics2D) graphics.create();
    g.scale(Math.min(LARGEST_SCALE, scale), Math.min(LARGEST_SCALE, scale));
    drawAt(g, 0, 0);
    g.dispose();
    return Drawing.BLANK;
  }

  /** Draws at its own size, from the upper left corner. */
  public void drawAt(Graphics2D graphics, double x, double y) {
    box.drawAt(graphics, Palette.INK, x, y);
  }
}

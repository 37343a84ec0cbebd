package org.epifront.report.figure;

import java.awt.Font;
import java.awt.Graphics2D;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scilab.forge.jlatexmath.TeXConstants;
import org.scilab.forge.jlatexmath.TeXFormula;
import org.scilab.forge.jlatexmath.TeXIcon;

/** LaTeX set by JLaTeXMath. What it cannot set is shown as its source. */
public final class TypesetFormula implements Figure {
  /** JLaTeXMath keeps its parser's state in static fields. */
  private static final Object ENGINE = new Object();

  private static final Pattern ROW_WITH_FRACTION =
      Pattern.compile("(?m)^(?=.*\\\\frac)([^&\\n]*)(&)");
  private static final double LEAST_FONT_SIZE = 9;
  private static final double LARGEST_SCALE = 1.6;

  private final String latex;
  private final float fontSize;
  private final @Nullable TeXIcon icon;

  public TypesetFormula(String latex, float fontSize) {
    this.latex = latex;
    this.fontSize = fontSize;
    this.icon = typeset(latex, fontSize);
  }

  private static @Nullable TeXIcon typeset(String latex, float fontSize) {
    synchronized (ENGINE) {
      try {
        TeXIcon icon =
            new TeXFormula(spaced(latex)).createTeXIcon(TeXConstants.STYLE_DISPLAY, fontSize);
        icon.setForeground(Palette.INK);
        return icon;
      } catch (RuntimeException | LinkageError | InternalError unsupported) {
        // Bad input surfaces as several unrelated types, and so does a system without fonts.
        return null;
      }
    }
  }

  /** JLaTeXMath sets rows of fractions so close that they touch; a tall phantom parts them. */
  private static String spaced(String latex) {
    return ROW_WITH_FRACTION.matcher(latex).replaceAll("$1\\\\vphantom{\\\\sum^{N}}$2");
  }

  /** Whether it is typeset, and can still be read when it is shrunk to this width. */
  public boolean isLegibleAt(double width) {
    return icon != null && width >= LEAST_FONT_SIZE / fontSize * icon.getIconWidth();
  }

  /** False if the source is shown in place of the formula. */
  public boolean isTypeset() {
    return icon != null;
  }

  @Override
  public String title() {
    return latex;
  }

  @Override
  public Size size() {
    return icon == null
        ? new Size(0.5 * fontSize * latex.length(), 1.4 * fontSize)
        : new Size(icon.getIconWidth(), icon.getIconHeight());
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
    Graphics2D g = (Graphics2D) graphics.create();
    g.translate(x, y);
    if (icon == null) {
      g.setColor(Palette.INK);
      g.setFont(new Font(Font.MONOSPACED, Font.PLAIN, 1).deriveFont(0.8f * fontSize));
      g.drawString(latex, 0, fontSize);
    } else {
      synchronized (ENGINE) {
        icon.paintIcon(null, g, 0, 0);
      }
    }
    g.dispose();
  }
}

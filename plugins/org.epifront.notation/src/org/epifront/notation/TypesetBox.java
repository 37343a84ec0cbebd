package org.epifront.notation;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scilab.forge.jlatexmath.TeXConstants;
import org.scilab.forge.jlatexmath.TeXFormula;
import org.scilab.forge.jlatexmath.TeXIcon;

/** LaTeX set by JLaTeXMath. What it cannot set is shown as its source. */
public final class TypesetBox {
  /** JLaTeXMath keeps its parser's state in static fields. */
  private static final Object ENGINE = new Object();

  private static final Pattern ROW_WITH_FRACTION =
      Pattern.compile("(?m)^(?=.*\\\\frac)([^&\\n]*)(&)");

  /** In pixels. */
  public record Size(double width, double height) {}

  private final String latex;
  private final float fontSize;
  private final @Nullable TeXIcon icon;

  public TypesetBox(String latex, float fontSize) {
    this.latex = latex;
    this.fontSize = fontSize;
    this.icon = typeset(latex, fontSize);
  }

  private static @Nullable TeXIcon typeset(String latex, float fontSize) {
    synchronized (ENGINE) {
      try {
        return new TeXFormula(spaced(latex)).createTeXIcon(TeXConstants.STYLE_DISPLAY, fontSize);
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

  /** False if the source is shown in place of the formula. */
  public boolean isTypeset() {
    return icon != null;
  }

  public Size size() {
    return icon == null
        ? new Size(0.5 * fontSize * latex.length(), 1.4 * fontSize)
        : new Size(icon.getIconWidth(), icon.getIconHeight());
  }

  /** Draws at its own size, from the upper left corner. */
  public void drawAt(Graphics2D graphics, Color ink, double x, double y) {
    Graphics2D g = (Graphics2D) graphics.create();
    g.translate(x, y);
    if (icon == null) {
      g.setColor(ink);
      g.setFont(new Font(Font.MONOSPACED, Font.PLAIN, 1).deriveFont(0.8f * fontSize));
      g.drawString(latex, 0, fontSize);
    } else {
      synchronized (ENGINE) {
        icon.setForeground(ink);
        icon.paintIcon(null, g, 0, 0);
      }
    }
    g.dispose();
  }
}

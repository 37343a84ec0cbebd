package org.epifront.report.internal.chart;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import org.jfree.chart.text.TextUtils;

/** The lettering of charts. The logical font falls back on others for characters that it lacks. */
final class ChartFonts {
  static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
  static final Font NORMAL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Font BOLD = new Font(Font.SANS_SERIF, Font.BOLD, 12);

  private static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);
  private static final int LONGEST = 200;

  static {
    // Otherwise JFreeChart draws turned labels as outlines, which are no text in SVG.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  private ChartFonts() {}

  static double width(String text, Font font) {
    return font.getStringBounds(text, MEASURE).getWidth();
  }

  /** The text, with an ellipsis in its middle if it is too wide. Names often differ at the end. */
  static String fitted(String text, Font font, double room) {
    int[] letters = text.codePoints().toArray();
    String shown = text;
    for (int half = Math.min(LONGEST, letters.length) / 2;
        half > 0 && width(shown, font) > room;
        half--) {
      shown =
          new String(letters, 0, half)
              + "…"
              + new String(letters, letters.length - half + 1, half - 1);
    }
    return shown;
  }
}

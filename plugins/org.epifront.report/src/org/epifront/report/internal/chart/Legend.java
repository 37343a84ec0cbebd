package org.epifront.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.epifront.report.figure.Palette;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.Size2D;
import org.jfree.data.Range;

/** The keys of a figure, in lines above it. */
final class Legend {
  /** In pixels: no limit, but JFreeChart wants one. */
  private static final double ANY_HEIGHT = 1e4;

  private Legend() {}

  /** Returns the height that it took. */
  static double draw(Graphics2D g, List<Chart.Key> keys, double width) {
    if (keys.isEmpty()) {
      return 0;
    }
    var items = new LegendItemCollection();
    keys.forEach(key -> items.add(item(key, width)));
    var legend = new LegendTitle(() -> items);
    legend.setPosition(RectangleEdge.TOP);
    legend.setItemFont(ChartFonts.NORMAL);
    legend.setItemPaint(Palette.INK);
    legend.setItemLabelPadding(new RectangleInsets(1, 3, 1, 12));
    var room = new Range(0, Math.max(1, width));
    Size2D size = legend.arrange(g, new RectangleConstraint(room, new Range(0, ANY_HEIGHT)));
    legend.draw(g, new Rectangle2D.Double((width - size.width) / 2, 2, size.width, size.height));
    return Math.ceil(size.height) + 2;
  }

  private static LegendItem item(Chart.Key key, double width) {
    Style style = key.style();
    return new LegendItem(
        ChartFonts.fitted(key.label(), ChartFonts.NORMAL, width - 60),
        null,
        null,
        null,
        style.symbol() != Style.Symbol.NONE,
        style.shape(),
        true,
        style.fill(),
        true,
        style.colour(),
        new BasicStroke(1.4f),
        style.width() > 0,
        new Line2D.Double(-11, 0, 11, 0),
        style.stroke(),
        style.colour());
  }
}

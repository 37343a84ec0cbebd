package org.epifront.report.internal.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.epifront.report.figure.Palette;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** A JFreeChart axis over the places of a {@link Scale}, with ticks that were chosen beforehand. */
@SuppressWarnings("serial")
final class TickedAxis extends NumberAxis {
  private final transient List<Ticks.Tick> ticks;

  TickedAxis(Scale scale, List<Ticks.Tick> ticks, String label) {
    super(label.isEmpty() ? null : label);
    this.ticks = ticks;
    setRange(scale.lower(), scale.upper());
    setInverted(!scale.axis().categories().isEmpty());
    setLabelFont(ChartFonts.NORMAL);
    setLabelPaint(Palette.INK);
    setTickLabelFont(ChartFonts.SMALL);
    setTickLabelPaint(Palette.INK);
    setTickMarkPaint(Palette.MUTED);
    setTickMarkOutsideLength(3);
    setTickLabelInsets(new RectangleInsets(4, 6, 1, 6));
    setLabelInsets(new RectangleInsets(1, 0, 0, 0));
    setAxisLineVisible(false);
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
    TextAnchor anchor =
        edge.equals(RectangleEdge.BOTTOM)
            ? TextAnchor.TOP_CENTER
            : edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
    return ticks.stream()
        .map(t -> new NumberTick(t.place(), t.label(), anchor, anchor, 0))
        .toList();
  }
}

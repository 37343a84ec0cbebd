package org.epifront.report.internal.chart;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.epifront.report.figure.Palette;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/**
 * A thin line across the panel, at a threshold or an event. A level one is always in view.
 *
 * @param name what it is called under the pointer
 * @param labelled whether the name is written beside it
 */
public record Rule(String name, boolean labelled, boolean upright, double value, Style style)
    implements Mark {
  private static final Style PLAIN = Style.line(Palette.MUTED).withWidth(1);

  /** Plain at zero, and dashed at a threshold. */
  public static Rule level(double y) {
    return new Rule("", false, false, y, y == 0 ? PLAIN : PLAIN.with(Style.Dash.DASHED));
  }

  public static Rule upright(String name, boolean labelled, double x) {
    return new Rule(
        name, labelled, true, x, name.isEmpty() ? PLAIN : PLAIN.with(Style.Dash.DOTTED));
  }

  @Override
  public void extend(Extent x, Extent y) {
    if (!upright) {
      y.add(value);
    }
  }

  @Override
  public void addTo(PanelPlot panel) {
    double place = (upright ? panel.x() : panel.y()).place(value);
    if (Double.isNaN(place)) {
      return;
    }
    var marker = new ValueMarker(place, style.colour(), style.stroke());
    marker.setAlpha(1);
    if (labelled) {
      label(marker, panel);
    }
    if (upright) {
      panel.plot().addDomainMarker(marker, labelled ? Layer.FOREGROUND : Layer.BACKGROUND);
    } else {
      panel.plot().addRangeMarker(marker, Layer.BACKGROUND);
    }
  }

  private void label(ValueMarker marker, PanelPlot panel) {
    String text = ChartFonts.fitted(name, ChartFonts.SMALL, panel.area().getWidth() / 3);
    marker.setLabel(text);
    marker.setLabelFont(ChartFonts.SMALL);
    marker.setLabelPaint(Palette.MUTED);
    marker.setLabelBackgroundColor(new java.awt.Color(255, 255, 255, 190));
    double width = ChartFonts.width(text, ChartFonts.SMALL) + 6;
    boolean left = panel.pixelX(value) + width > panel.area().getMaxX();
    double top = panel.freeLine(panel.pixelX(value) - (left ? width : 0), width);
    marker.setLabelOffset(new RectangleInsets(top, 3, 0, 3));
    marker.setLabelAnchor(left ? RectangleAnchor.TOP_LEFT : RectangleAnchor.TOP_RIGHT);
    marker.setLabelTextAnchor(left ? TextAnchor.TOP_RIGHT : TextAnchor.TOP_LEFT);
  }

  @Override
  public List<String> describe(PanelPlot panel, double x, double y) {
    return upright && !name.isEmpty() && Math.abs(panel.pixelX(value) - x) < 4
        ? List.of(name + " at " + panel.x().axis().format(value))
        : List.of();
  }

  @Override
  public Optional<Mark> ofRun(String run, UnaryOperator<Style> restyle) {
    return Optional.of(
        upright && !name.isEmpty()
            ? new Rule(name + " (" + run + ")", labelled, true, value, style)
            : this);
  }
}

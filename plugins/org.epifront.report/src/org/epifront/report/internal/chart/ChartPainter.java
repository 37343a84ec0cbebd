package org.epifront.report.internal.chart;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epifront.report.figure.Drawing;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.Palette;
import org.epifront.report.figure.Viewpoint;
import org.epifront.report.figure.Window;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** Lays the panels of a chart out in a grid whose plot areas line up, and draws them. */
final class ChartPainter {
  private static final double HEADING = 19;
  private static final double TICK_MARKS = 7;
  private static final double TICK_LABELS = 24;
  private static final double AXIS_LABEL = 18;
  private static final double STRIP = 12;
  private static final double SMALLEST = 12;

  /** A panel and its scales in view. Without a heat map, the colours are not used. */
  private record View(Panel panel, Scale x, Scale y, Scale colours) {}

  private record Drawn(Panel panel, PanelPlot plot) {}

  private final Graphics2D g;
  private final Chart chart;
  private final List<View> views;
  private final List<Drawn> drawn = new ArrayList<>();

  private ChartPainter(Graphics2D g, Chart chart, Viewpoint viewpoint) {
    this.g = g;
    this.chart = chart;
    this.views = chart.panels().stream().map(panel -> view(panel, viewpoint)).toList();
  }

  static Drawing draw(Graphics2D graphics, Chart chart, Figure.Size size, Viewpoint viewpoint) {
    Graphics2D g = (Graphics2D) graphics.create();
    try {
      var painter = new ChartPainter(g, chart, viewpoint);
      double top = Legend.draw(g, chart.keys(), size.width());
      painter.drawPanels(new Rectangle2D.Double(0, top, size.width(), size.height() - top));
      return new PanelReadout(List.copyOf(painter.drawn));
    } finally {
      g.dispose();
    }
  }

  private static View view(Panel panel, Viewpoint viewpoint) {
    var across = new Extent();
    var up = new Extent();
    panel.marks().forEach(mark -> mark.extend(across, up));
    Window window = viewpoint.window();
    boolean log = viewpoint.logScale();
    double bottom =
        panel.y().categories().isEmpty() ? window.bottom() : 1 - window.bottom() - window.height();
    Scale y = Scale.of(panel.y(), up, log).part(bottom, window.height());
    return new View(
        panel,
        Scale.of(panel.x(), across, log).part(window.left(), window.width()),
        y,
        panel.field().map(field -> field.scale(log)).orElse(y));
  }

  private void drawPanels(Rectangle2D room) {
    int count = views.size();
    if (count == 0 || room.getHeight() < SMALLEST) {
      return;
    }
    int columns = chart.columns(room.getWidth(), room.getHeight());
    int rows = (count + columns - 1) / columns;
    double above = chart.panels().stream().anyMatch(p -> !p.heading().isEmpty()) ? HEADING : 8;
    boolean oneLabel = chart.panels().stream().map(p -> p.x().label()).distinct().count() == 1;
    double cellWidth = room.getWidth() / columns;
    boolean oneScale = views.stream().map(View::x).distinct().count() == 1;
    double below = oneScale ? TICK_MARKS : oneLabel ? TICK_LABELS : TICK_LABELS + AXIS_LABEL;
    double cellHeight = (room.getHeight() - (TICK_LABELS + AXIS_LABEL - below)) / rows;
    double height = Math.floor(cellHeight - above - below);
    double left = views.stream().mapToDouble(v -> besideAxis(v.y, height)).max().orElse(0);
    double right =
        views.stream().mapToDouble(v -> toTheRight(v, cellWidth, height)).max().orElse(0);
    double width = Math.floor(cellWidth - left - right);
    if (width < SMALLEST || height < SMALLEST) {
      g.setColor(Palette.MUTED);
      g.setFont(ChartFonts.NORMAL);
      g.drawString("Too small to draw.", 6, (float) room.getMinY() + 16);
      return;
    }
    for (int i = 0; i < count; i++) {
      int row = i / columns;
      var area =
          new Rectangle2D.Double(
              Math.rint(i % columns * cellWidth + left),
              Math.rint(room.getMinY() + row * cellHeight + above),
              width,
              height);
      View view = views.get(i);
      Rectangle2D placed = view.panel.trueShape() ? shaped(view, area) : area;
      boolean lowest = i + columns >= count;
      drawPanel(
          view, placed, across(view.x, placed, lowest || !oneScale, lowest || !oneLabel), left);
    }
  }

  private static double besideAxis(Scale scale, double height) {
    return Ticks.widest(Ticks.upright(scale, height))
        + 16
        + (label(scale).isEmpty() ? 0 : AXIS_LABEL);
  }

  private static double toTheRight(View view, double width, double height) {
    return view.panel.field().isPresent()
        ? 10 + STRIP + besideAxis(view.colours, height)
        : Math.max(14, Ticks.widest(Ticks.across(view.x, width)) / 2 + 2);
  }

  private static String label(Scale scale) {
    return scale.axis().categories().isEmpty() ? scale.axis().label() : "";
  }

  /** A map keeps its shape, unless it would become a sliver. */
  private static Rectangle2D shaped(View view, Rectangle2D area) {
    double shape = Math.max(0.25, Math.min(5, view.x.span() / view.y.span()));
    double width =
        Math.max(SMALLEST, Math.floor(Math.min(area.getWidth(), area.getHeight() * shape)));
    double height = Math.max(SMALLEST, Math.floor(width / shape));
    return new Rectangle2D.Double(
        Math.rint(area.getCenterX() - width / 2),
        Math.rint(area.getCenterY() - height / 2),
        width,
        height);
  }

  /** Panels above one another do not repeat what they share. */
  private static TickedAxis across(
      Scale scale, Rectangle2D area, boolean withNumbers, boolean withLabel) {
    String label =
        withLabel ? ChartFonts.fitted(label(scale), ChartFonts.NORMAL, area.getWidth() + 20) : "";
    var axis = new TickedAxis(scale, Ticks.across(scale, area.getWidth()), label);
    axis.setTickLabelsVisible(withNumbers);
    return axis;
  }

  private void drawPanel(View view, Rectangle2D area, TickedAxis across, double left) {
    double density = Math.max(1, Math.abs(g.getTransform().getScaleX()));
    var plot = new PanelPlot(view.x, view.y, view.colours, area, density);
    view.panel.marks().forEach(mark -> mark.addTo(plot));

    TickedAxis up = upright(view.y, area);
    double spare = left - besideAxis(view.y, area.getHeight());
    up.setLabelInsets(
        new RectangleInsets(0, 0, 0, view.panel.trueShape() ? 0 : Math.max(0, spare)));
    plot.draw(g, across, up);
    if (!view.panel.heading().isEmpty()) {
      g.setColor(Palette.INK);
      g.setFont(ChartFonts.BOLD);
      String heading = ChartFonts.fitted(view.panel.heading(), ChartFonts.BOLD, area.getWidth());
      g.drawString(heading, (float) area.getMinX(), (float) area.getMinY() - 5);
    }
    if (view.panel.field().isPresent()) {
      var strip =
          new Rectangle(
              (int) area.getMaxX() + 10, (int) area.getMinY(), (int) STRIP, (int) area.getHeight());
      g.drawImage(ColourMap.strip(), strip.x, strip.y, strip.width, strip.height, null);
      TickedAxis shades = upright(view.colours, area);
      shades.setLabelAngle(-shades.getLabelAngle());
      shades.draw(g, strip.getMaxX(), strip, strip, RectangleEdge.RIGHT, null);
    }
    drawn.add(new Drawn(view.panel, plot));
  }

  private static TickedAxis upright(Scale scale, Rectangle2D area) {
    String label = ChartFonts.fitted(label(scale), ChartFonts.NORMAL, area.getHeight() + 24);
    var axis = new TickedAxis(scale, Ticks.upright(scale, area.getHeight()), label);
    // On its side, a lone I would read as a dash.
    axis.setLabelAngle(label.length() == 1 ? Math.PI / 2 : 0);
    return axis;
  }

  private record PanelReadout(List<Drawn> panels) implements Drawing {
    private static final int MOST_LINES = 16;

    @Override
    public List<String> describe(double x, double y) {
      return at(x, y).stream()
          .flatMap(d -> d.panel.marks().stream().flatMap(m -> m.describe(d.plot, x, y).stream()))
          .distinct()
          .limit(MOST_LINES)
          .toList();
    }

    @Override
    public Optional<Rectangle2D> zoomArea(double x, double y) {
      return at(x, y).map(d -> d.plot.area());
    }

    private Optional<Drawn> at(double x, double y) {
      return panels.stream().filter(d -> d.plot.area().contains(x, y)).findFirst();
    }
  }
}

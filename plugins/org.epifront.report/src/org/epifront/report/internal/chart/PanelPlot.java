package org.epifront.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.epifront.report.figure.Palette;
import org.jfree.chart.annotations.XYAnnotation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;

/**
 * A panel as it is being drawn: its scales, its pixels, and the plot that its marks go into.
 *
 * @param density in dots of an image to a pixel
 * @param labels the places that labels have taken so far
 */
public record PanelPlot(
    Scale x,
    Scale y,
    Scale colours,
    Rectangle2D area,
    double density,
    XYPlot plot,
    List<Rectangle2D> labels) {
  private static final Color GRID = new Color(0xE9EBEE);
  private static final double LINE_HEIGHT = 14;

  PanelPlot(Scale x, Scale y, Scale colours, Rectangle2D area, double density) {
    this(x, y, colours, area, density, emptyPlot(), new ArrayList<>());
  }

  private static XYPlot emptyPlot() {
    return new XYPlot(new DefaultXYDataset(), null, null, new XYLineAndShapeRenderer());
  }

  double pixelX(double value) {
    return area.getMinX() + x.fraction(value) * area.getWidth();
  }

  double pixelY(double value) {
    return area.getMaxY() - y.fraction(value) * area.getHeight();
  }

  double valueX(double pixel) {
    return x.valueAt((pixel - area.getMinX()) / area.getWidth());
  }

  /** Names run from the top down. */
  double valueY(double pixel) {
    double fraction = (area.getMaxY() - pixel) / area.getHeight();
    return y.valueAt(y.axis().categories().isEmpty() ? fraction : 1 - fraction);
  }

  /** Adds the places of a curve or of points, in front of what is there. */
  void addSeries(double[][] places, Style style) {
    var data = new DefaultXYDataset();
    data.addSeries("", places);
    var renderer =
        new XYLineAndShapeRenderer(style.width() > 0, style.symbol() != Style.Symbol.NONE);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesPaint(0, style.colour());
    renderer.setSeriesStroke(0, style.stroke());
    renderer.setSeriesShape(0, style.shape());
    renderer.setUseFillPaint(true);
    renderer.setSeriesFillPaint(0, style.fill());
    renderer.setDrawOutlines(style.symbol() == Style.Symbol.RING);
    renderer.setSeriesOutlineStroke(0, new BasicStroke(1.5f));
    int index = plot.getDatasetCount();
    plot.setDataset(index, data);
    plot.setRenderer(index, renderer, false);
  }

  void addBehind(XYAnnotation annotation) {
    plot.getRenderer().addAnnotation(annotation, Layer.BACKGROUND);
  }

  /** How far below the top a label of this stretch clears those that were placed before it. */
  double freeLine(double left, double width) {
    var box = new Rectangle2D.Double(left, 2, width, LINE_HEIGHT);
    while (labels.stream().anyMatch(box::intersects)) {
      box.y += LINE_HEIGHT;
    }
    labels.add(box);
    return box.y;
  }

  void draw(Graphics2D g, TickedAxis across, TickedAxis up) {
    plot.setDomainAxis(across);
    plot.setRangeAxis(up);
    plot.setInsets(RectangleInsets.ZERO_INSETS);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    // The axes hang outside the area, in room that the layout has left for them.
    plot.setFixedDomainAxisSpace(new AxisSpace());
    plot.setFixedRangeAxisSpace(new AxisSpace());
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setBackgroundPaint(null);
    plot.setOutlinePaint(Palette.MUTED);
    plot.setOutlineStroke(new BasicStroke(0.8f));
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(new BasicStroke(0.8f));
    plot.setRangeGridlineStroke(new BasicStroke(0.8f));
    plot.setRangeGridlinesVisible(y.axis().categories().isEmpty());
    plot.draw(g, (Rectangle2D) area.clone(), null, null, null);
  }
}

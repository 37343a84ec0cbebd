package org.epifront.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.Palette;
import org.epifront.report.figure.Viewpoint;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.TextAnchor;

/**
 * A box with three labelled axes, seen from afar. Points are given in fractions of its edges, and
 * the third axis is upright.
 */
final class Projection {
  private static final double HEIGHT = 0.72;
  private static final Color WALL = new Color(0xF6F7F9);
  private static final Color GRID = new Color(0xDADDE2);

  private final List<Scale> scales;
  private final double sin;
  private final double cos;
  private final double lift;
  private final double rise;
  private final double width;
  private final double height;
  private final Point2D centre;
  private final List<Rectangle2D> labels = new ArrayList<>();

  /** Draws a legend, and below it the empty box. */
  static Projection draw(
      Graphics2D g,
      List<Scale> scales,
      List<Chart.Key> keys,
      Figure.Size size,
      Viewpoint viewpoint) {
    double top = Legend.draw(g, keys, size.width());
    var room = new Rectangle2D.Double(0, top, size.width(), size.height() - top);
    var projection = new Projection(scales, room, viewpoint);
    projection.drawBox(g);
    return projection;
  }

  private Projection(List<Scale> scales, Rectangle2D room, Viewpoint viewpoint) {
    this.scales = scales;
    sin = Math.sin(viewpoint.azimuth());
    cos = Math.cos(viewpoint.azimuth());
    lift = Math.sin(viewpoint.elevation());
    rise = Math.cos(viewpoint.elevation()) * HEIGHT;
    // Sized for the diagonal, so that the box does not pump as it turns.
    height = Math.max(1, room.getHeight() - 62) / (Math.sqrt(2) * lift + rise);
    width = Math.min(1.35 * height, Math.max(1, room.getWidth() - 150) / Math.sqrt(2));
    centre = new Point2D.Double(room.getCenterX() + 14, room.getCenterY() - 16);
  }

  Point2D at(double x, double y, double z) {
    double across = (x - 0.5) * cos - (y - 0.5) * sin;
    double up = depth(x, y) * lift + (z - 0.5) * rise;
    return new Point2D.Double(
        centre.getX() + width * across, centre.getY() - Math.min(height, 1.2 * width) * up);
  }

  /** At a fraction of the height above two values. */
  Point2D above(double x, double y, double z) {
    return at(scales.get(0).fraction(x), scales.get(1).fraction(y), z);
  }

  /** Grows away from the reader. */
  double depth(double x, double y) {
    return (x - 0.5) * sin + (y - 0.5) * cos;
  }

  /** The floor and the two far walls, with grid lines, and the axes along the near edges. */
  private void drawBox(Graphics2D g) {
    double[] far = {sin > 0 ? 1 : 0, cos > 0 ? 1 : 0, 0};
    g.setStroke(new BasicStroke(0.8f));
    for (int wall = 0; wall < 3; wall++) {
      drawWall(g, wall, far[wall]);
    }
    drawAxis(g, 0, new double[] {0, 1 - far[1], 0});
    drawAxis(g, 1, new double[] {1 - far[0], 0, 0});
    drawAxis(g, 2, new double[] {cos > 0 ? 0 : 1, sin > 0 ? 1 : 0, 0});
  }

  private void drawWall(Graphics2D g, int wall, double position) {
    int a = (wall + 1) % 3;
    int b = (wall + 2) % 3;
    double[] corner = with(new double[3], wall, position);
    Path2D outline =
        polygon(
            at(corner),
            at(with(corner, a, 1)),
            at(with(with(corner, a, 1), b, 1)),
            at(with(corner, b, 1)));
    g.setColor(WALL);
    g.fill(outline);
    g.setColor(GRID);
    g.draw(outline);
    for (int along : new int[] {a, b}) {
      Scale scale = scales.get(along);
      for (Ticks.Tick tick : ticks(along)) {
        double[] start = with(corner, along, scale.fractionAt(tick.place()));
        g.draw(new Line2D.Double(at(start), at(with(start, a + b - along, 1))));
      }
    }
  }

  private List<Ticks.Tick> ticks(int axis) {
    double length = at(0, 0, 0).distance(at(with(new double[3], axis, 1)));
    return length < 30
        ? List.of()
        : Ticks.of(scales.get(axis), Math.max(2, Math.min(6, length / (axis == 2 ? 28 : 44))));
  }

  private void drawAxis(Graphics2D g, int axis, double[] start) {
    Point2D from = at(start);
    Point2D to = at(with(start, axis, 1));
    List<Ticks.Tick> ticks = ticks(axis);
    if (ticks.isEmpty()) {
      return;
    }
    // The normal of the edge that points away from the box.
    double normalX = (to.getY() - from.getY()) / from.distance(to);
    double normalY = (from.getX() - to.getX()) / from.distance(to);
    if (normalX * (from.getX() - centre.getX()) + normalY * (from.getY() - centre.getY()) < 0) {
      normalX = -normalX;
      normalY = -normalY;
    }
    g.setColor(Palette.MUTED);
    g.draw(new Line2D.Double(from, to));
    g.setColor(Palette.INK);
    g.setFont(ChartFonts.SMALL);
    Scale scale = scales.get(axis);
    double reach = Math.abs(normalX) * Ticks.widest(ticks) + Math.abs(normalY) * 10;
    for (Ticks.Tick tick : ticks) {
      Point2D p = at(with(start, axis, scale.fractionAt(tick.place())));
      double half = ChartFonts.width(tick.label(), ChartFonts.SMALL) / 2;
      g.draw(new Line2D.Double(p.getX(), p.getY(), p.getX() + 3 * normalX, p.getY() + 3 * normalY));
      var box =
          new Rectangle2D.Double(
              p.getX() + normalX * (half + 8) - half - 2,
              p.getY() + normalY * 13 - 5,
              2 * half + 4,
              10);
      if (labels.stream().noneMatch(box::intersects)) {
        labels.add(box);
        write(g, tick.label(), box.getCenterX(), box.getCenterY(), 0);
      }
    }
    g.setFont(ChartFonts.NORMAL);
    double slope =
        axis == 2 ? -Math.PI / 2 : Math.atan((to.getY() - from.getY()) / (to.getX() - from.getX()));
    Point2D middle = at(with(start, axis, 0.5));
    String label =
        ChartFonts.fitted(
            scale.axis().label(), ChartFonts.NORMAL, Math.max(90, from.distance(to) + 30));
    write(
        g,
        label,
        middle.getX() + normalX * (reach + 20),
        middle.getY() + normalY * (reach + 20),
        label.length() > 2 ? slope : 0);
  }

  private static void write(Graphics2D g, String text, double x, double y, double angle) {
    TextUtils.drawRotatedString(
        text, g, (float) x, (float) y, TextAnchor.CENTER, angle, TextAnchor.CENTER);
  }

  private Point2D at(double[] point) {
    return at(point[0], point[1], point[2]);
  }

  private static double[] with(double[] point, int axis, double value) {
    double[] other = point.clone();
    other[axis] = value;
    return other;
  }

  static Path2D polygon(Point2D... corners) {
    var path = new Path2D.Double();
    path.moveTo(corners[0].getX(), corners[0].getY());
    Arrays.stream(corners).skip(1).forEach(p -> path.lineTo(p.getX(), p.getY()));
    path.closePath();
    return path;
  }
}

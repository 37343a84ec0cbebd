package org.epifront.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.epifront.model.Lazy;
import org.epifront.model.io.CsvWriter;
import org.epifront.report.figure.Drawing;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.Palette;
import org.epifront.report.figure.Viewpoint;

/** Curves and points in a box that can be turned. */
public record OrbitFigure(
    String title, String caption, List<Axis> axes, Supplier<List<Orbit>> orbits) implements Figure {
  private static final int MOST_SPOTS = 4000;

  /** A closed population lies in a plane, which the usual viewpoint would see edge-on. */
  private static final double TURN = Math.toRadians(-55);

  /** The name goes into the legend. There is one array of coordinates for each axis. */
  public record Orbit(String name, List<double[]> coordinates, Style style) {}

  /** With the orbits of several runs, each run in a colour of its own. */
  public static OrbitFigure of(List<String> runs, List<OrbitFigure> figures) {
    OrbitFigure base = figures.get(0);
    return new OrbitFigure(
        base.title, base.caption, base.axes, new Lazy<>(() -> base.orbitsOf(runs, figures)));
  }

  private List<Orbit> orbitsOf(List<String> runs, List<OrbitFigure> figures) {
    List<Orbit> all = new ArrayList<>();
    for (int run = 0; run < runs.size(); run++) {
      OrbitFigure figure = figures.get(run);
      for (Orbit orbit : figure.axes.equals(axes) ? figure.orbits.get() : List.<Orbit>of()) {
        String name = orbit.style.width() > 0 ? runs.get(run) : orbit.name;
        all.add(new Orbit(name, orbit.coordinates, orbit.style.with(Palette.series(run))));
      }
    }
    return all;
  }

  @Override
  public Size size() {
    return new Size(720, 480);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.ROTATE, Ability.CSV, Ability.OVERLAY);
  }

  @Override
  public Drawing draw(Graphics2D graphics, Size size, Viewpoint viewpoint) {
    List<Scale> scales = new ArrayList<>();
    for (Axis axis : axes) {
      var extent = new Extent();
      orbits.get().forEach(orbit -> extent.add(orbit.coordinates.get(scales.size())));
      scales.add(Scale.of(axis, extent, false));
    }
    Map<String, Chart.Key> keys = new LinkedHashMap<>();
    orbits
        .get()
        .forEach(orbit -> keys.putIfAbsent(orbit.name, new Chart.Key(orbit.name, orbit.style)));
    Graphics2D g = (Graphics2D) graphics.create();
    var projection =
        Projection.draw(g, scales, List.copyOf(keys.values()), size, viewpoint.turned(TURN, 0));
    var spots = new PointReadout(axes);
    for (Orbit orbit : orbits.get()) {
      double[] x = orbit.coordinates.get(0);
      double[] y = orbit.coordinates.get(1);
      double[] z = orbit.coordinates.get(2);
      IntFunction<Point2D> pixel = i -> projection.above(x[i], y[i], scales.get(2).fraction(z[i]));
      IntFunction<Point2D> shadow = i -> projection.above(x[i], y[i], 0);
      if (orbit.style.width() > 0) {
        drawCurve(g, x.length, shadow, Style.line(Palette.tint(Palette.MUTED, 0.45)).withWidth(1));
        drawCurve(g, x.length, pixel, orbit.style);
      } else {
        drawPoint(g, pixel.apply(0), shadow.apply(0), orbit.style);
      }
      Arrays.stream(Field.spread(x.length, MOST_SPOTS))
          .forEach(i -> spots.add(pixel.apply(i), orbit.name, x[i], y[i], z[i]));
    }
    g.dispose();
    return spots;
  }

  private static void drawCurve(Graphics2D g, int count, IntFunction<Point2D> pixel, Style style) {
    double[] x = new double[count];
    double[] y = new double[count];
    for (int i = 0; i < count; i++) {
      Point2D point = pixel.apply(i);
      x[i] = point.getX();
      y[i] = point.getY();
    }
    var path = new Path2D.Double();
    boolean joined = false;
    for (int i : Thinning.simplified(x, y).toArray()) {
      boolean defined = !Double.isNaN(x[i] + y[i]);
      if (defined && joined) {
        path.lineTo(x[i], y[i]);
      } else if (defined) {
        path.moveTo(x[i], y[i]);
      }
      joined = defined;
    }
    g.setColor(style.colour());
    g.setStroke(style.stroke());
    g.draw(path);
  }

  private static void drawPoint(Graphics2D g, Point2D pixel, Point2D shadow, Style style) {
    if (Double.isNaN(pixel.getX() + pixel.getY())) {
      return;
    }
    g.setColor(Palette.MUTED);
    g.setStroke(Style.line(Palette.MUTED).withWidth(0.8).with(Style.Dash.DOTTED).stroke());
    g.draw(new Line2D.Double(pixel, shadow));
    Shape symbol =
        AffineTransform.getTranslateInstance(pixel.getX(), pixel.getY())
            .createTransformedShape(style.shape());
    g.setColor(style.fill());
    g.fill(symbol);
    g.setColor(style.colour());
    g.setStroke(new BasicStroke(1.4f));
    g.draw(symbol);
  }

  @Override
  public void writeCsv(CsvWriter out, Viewpoint viewpoint) throws IOException {
    out.header(Stream.concat(Stream.of("series"), axes.stream().map(Axis::label)).toList());
    for (Orbit orbit : orbits.get()) {
      for (int i = 0; i < orbit.coordinates.get(0).length; i++) {
        out.text(orbit.name);
        for (double[] coordinate : orbit.coordinates) {
          out.numbers(coordinate[i]);
        }
        out.endRow();
      }
    }
  }
}

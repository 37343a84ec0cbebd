package org.epifront.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.epifront.model.io.CsvWriter;
import org.epifront.report.figure.Drawing;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.Palette;
import org.epifront.report.figure.Viewpoint;

/**
 * A field of finite values as a shaded surface that can be turned.
 *
 * @param field of a frame, or of {@link Viewpoint#OVERVIEW}
 */
public record SurfaceFigure(
    String title, List<String> frames, Axis x, Axis y, IntFunction<Field> field) implements Figure {

  @Override
  public Size size() {
    return new Size(720, 480);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.ROTATE, Ability.LOG_SCALE, Ability.CSV);
  }

  @Override
  public Drawing draw(Graphics2D graphics, Size size, Viewpoint viewpoint) {
    int frame = Math.min(viewpoint.frame(), frames.size() - 1);
    Field values = field.apply(frame);
    List<Scale> scales =
        List.of(
            Scale.of(x, new Extent().add(values.x()), false),
            Scale.of(y, new Extent().add(values.y()), false),
            values.scale(viewpoint.logScale()));
    Graphics2D g = (Graphics2D) graphics.create();
    List<Chart.Key> keys =
        frames.isEmpty()
            ? List.of()
            : List.of(Chart.Key.words(frames.get(frame < 0 ? frames.size() - 1 : frame)));
    var projection = Projection.draw(g, scales, keys, size, viewpoint);
    var spots = new PointReadout(List.of(x, y, values.axis()));
    drawMesh(g, Mesh.strips(values, scales), projection, spots);
    g.dispose();
    return spots;
  }

  /** Strips and faces each run towards the reader, so that none hides one drawn after it. */
  private static void drawMesh(
      Graphics2D g, List<List<Mesh.Face>> strips, Projection projection, PointReadout spots) {
    boolean stripsRecede = projection.depth(0, 1) > projection.depth(0, 0);
    boolean facesRecede = projection.depth(1, 0) > projection.depth(0, 0);
    Function<Mesh.Corner, Point2D> pixel = c -> projection.at(c.u(), c.v(), c.height());
    g.setStroke(new BasicStroke(0.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
    for (int j = 0; j < strips.size(); j++) {
      List<Mesh.Face> strip = strips.get(stripsRecede ? strips.size() - 1 - j : j);
      for (int i = 0; i < strip.size(); i++) {
        Mesh.Face face = strip.get(facesRecede ? strip.size() - 1 - i : i);
        Path2D outline =
            Projection.polygon(
                Stream.of(face.a(), face.b(), face.c(), face.d())
                    .distinct()
                    .map(pixel)
                    .toArray(Point2D[]::new));
        g.setColor(Palette.mix(ColourMap.at(face.height()), Color.BLACK, 0.1 + 0.1 * face.tilt()));
        g.fill(outline);
        // The outline closes the hairlines that antialiasing leaves between faces.
        g.draw(outline);
        Stream.of(face.a(), face.c())
            .forEach(c -> spots.add(pixel.apply(c), "", c.x(), c.y(), c.value()));
      }
    }
  }

  @Override
  public void writeCsv(CsvWriter out, Viewpoint viewpoint) throws IOException {
    Field values = field.apply(Math.min(viewpoint.frame(), frames.size() - 1));
    out.header(List.of(x.label(), y.label(), values.axis().label()));
    values.write(out, List.of());
  }
}

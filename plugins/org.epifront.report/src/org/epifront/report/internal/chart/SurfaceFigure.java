package org.epifront.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.epifront.model.io.CsvWriter;
import org.epifront.report.figure.Drawing;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.Palette;
import org.epifront.report.figure.Viewpoint;

/**
 * A field as a shaded surface that can be turned. It is drawn from the back to the front on a mesh
 * of at most about 4,000 cells, and a corner of the mesh takes the greatest value near it in its
 * row.
 *
 * @param field of a frame, or of {@link Viewpoint#OVERVIEW}
 */
public record SurfaceFigure(
    String title, String caption, List<String> frames, Axis x, Axis y, IntFunction<Field> field)
    implements Figure {
  private static final int MOST_COLUMNS = 90;
  private static final int MOST_ROWS = 46;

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
    double top = Legend.draw(g, keys, size.width());
    var projection =
        new Projection(
            scales, new Rectangle2D.Double(0, top, size.width(), size.height() - top), viewpoint);
    projection.drawBox(g);
    var spots = new Spots(List.of(x, y, values.axis()));
    drawMesh(g, mesh(values, scales, projection, spots));
    g.dispose();
    return spots;
  }

  /** The height is a fraction of the box. */
  private record Corner(Point2D pixel, double height, double depth) {}

  private static Corner[][] mesh(
      Field values, List<Scale> scales, Projection projection, Spots spots) {
    int[] columns = Field.spread(values.x().length, MOST_COLUMNS);
    int[] rows = Field.spread(values.y().length, MOST_ROWS);
    int near = values.x().length / columns.length / 2;
    Scale up = scales.get(2);
    Corner[][] mesh = new Corner[rows.length][columns.length];
    for (int j = 0; j < rows.length; j++) {
      double[] row = values.row().apply(rows[j]);
      double atY = values.y()[rows[j]];
      for (int i = 0; i < columns.length; i++) {
        int best = columns[i];
        for (int k = Math.max(0, best - near);
            k <= Math.min(row.length - 1, columns[i] + near);
            k++) {
          best = row[k] > row[best] ? k : best;
        }
        double u = scales.get(0).fraction(values.x()[columns[i]]);
        double v = scales.get(1).fraction(atY);
        double height = Math.max(0, (up.placeOrFloor(row[best]) - up.lower()) / up.span());
        mesh[j][i] = new Corner(projection.at(u, v, height), height, projection.depth(u, v));
        spots.add(mesh[j][i].pixel, "", values.x()[best], atY, row[best]);
      }
    }
    return mesh;
  }

  /** Rows and columns each run towards the reader, so a cell never hides one drawn after it. */
  private static void drawMesh(Graphics2D g, Corner[][] mesh) {
    int rows = mesh.length - 1;
    int columns = mesh[0].length - 1;
    boolean rowsRecede = mesh[rows][0].depth > mesh[0][0].depth;
    boolean columnsRecede = mesh[0][columns].depth > mesh[0][0].depth;
    g.setStroke(new BasicStroke(0.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    for (int row = 0; row < rows; row++) {
      int j = rowsRecede ? rows - 1 - row : row;
      for (int column = 0; column < columns; column++) {
        int i = columnsRecede ? columns - 1 - column : column;
        Corner a = mesh[j][i];
        Corner b = mesh[j][i + 1];
        Corner c = mesh[j + 1][i + 1];
        Corner d = mesh[j + 1][i];
        double height = (a.height + b.height + c.height + d.height) / 4;
        if (!Double.isNaN(height)) {
          double slope = (b.height + c.height - a.height - d.height) / 2 * columns;
          double shadow = 0.12 - 0.24 * Math.atan(slope / 2) / Math.PI;
          Path2D cell = Projection.polygon(a.pixel, b.pixel, c.pixel, d.pixel);
          g.setColor(Palette.mix(ColourMap.at(height), Color.BLACK, shadow));
          g.fill(cell);
          // The outline closes the hairlines that antialiasing leaves between cells.
          g.draw(cell);
        }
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

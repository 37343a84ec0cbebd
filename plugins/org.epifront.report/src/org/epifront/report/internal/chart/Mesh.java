package org.epifront.report.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The faces of a surface. A front moves further between two stored times than it is wide, so a
 * rectangular mesh would turn its ridge into a saw. Each row is therefore sampled evenly along its
 * curve, and neighbouring rows are stitched by the shortest seams. Every corner is a value of the
 * field.
 */
final class Mesh {
  private static final int MOST_ROWS = 44;
  private static final int MOST_CORNERS = 80;

  /** Low, so that a seam leaves the direction of y only for a steep flank. */
  private static final double HEIGHT_WEIGHT = 0.2;

  /** A point of the field, and its place in fractions of the box. */
  record Corner(double u, double v, double height, double x, double y, double value) {}

  /**
   * From {@code a} to {@code b} along one row, and back from {@code c} to {@code d} along the next.
   */
  record Face(Corner a, Corner b, Corner c, Corner d) {
    double height() {
      return (a.height + b.height + c.height + d.height) / 4;
    }

    /** How it rises along the rows, from -1 to 1. */
    double tilt() {
      double rise = b.height - a.height + c.height - d.height;
      return Math.atan2(rise, 2 * (b.u - a.u + c.u - d.u)) / (Math.PI / 2);
    }
  }

  private Mesh() {}

  /** One strip for each pair of rows. Strips run along y, and the faces of a strip along x. */
  static List<List<Face>> strips(Field field, List<Scale> scales) {
    List<List<Corner>> rows =
        Arrays.stream(Field.spread(field.y().length, MOST_ROWS))
            .mapToObj(j -> row(field, j, scales))
            .toList();
    return IntStream.range(1, rows.size())
        .mapToObj(j -> stitch(rows.get(j - 1), rows.get(j)))
        .toList();
  }

  private static List<Corner> row(Field field, int j, List<Scale> scales) {
    double[] values = field.row().apply(j);
    Scale up = scales.get(2);
    double[] heights =
        Arrays.stream(values)
            .map(value -> Math.max(0, up.fractionAt(up.placeOrFloor(value))))
            .toArray();
    double[] along = new double[values.length];
    int top = 0;
    for (int i = 1; i < along.length; i++) {
      along[i] = along[i - 1] + Math.hypot(0.6 / along.length, heights[i] - heights[i - 1]);
      top = heights[i] > heights[top] ? i : top;
    }
    double length = along[along.length - 1];
    int steps = (int) Math.min(MOST_CORNERS, 10 + 36 * length);
    double v = scales.get(1).fraction(field.y()[j]);
    return IntStream.concat(
            IntStream.of(0, top, along.length - 1),
            IntStream.range(1, steps).map(k -> Thinning.nearest(along, length * k / steps)))
        .sorted()
        .distinct()
        .mapToObj(
            i ->
                new Corner(
                    scales.get(0).fraction(field.x()[i]),
                    v,
                    heights[i],
                    field.x()[i],
                    field.y()[j],
                    values[i]))
        .toList();
  }

  private static List<Face> stitch(List<Corner> near, List<Corner> far) {
    // The least total length of the seams from each pair of corners to the end of the rows.
    double[][] cost = new double[near.size() + 1][far.size() + 1];
    Arrays.stream(cost).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    cost[near.size()][far.size()] = 0;
    for (int i = near.size() - 1; i >= 0; i--) {
      for (int k = far.size() - 1; k >= 0; k--) {
        double across = near.get(i).u - far.get(k).u;
        double up = HEIGHT_WEIGHT * (near.get(i).height - far.get(k).height);
        cost[i][k] =
            Math.sqrt(across * across + up * up)
                + Math.min(cost[i + 1][k + 1], Math.min(cost[i + 1][k], cost[i][k + 1]));
      }
    }
    List<Face> faces = new ArrayList<>();
    int i = 0;
    int k = 0;
    while (i < near.size() - 1 || k < far.size() - 1) {
      double least = Math.min(cost[i + 1][k + 1], Math.min(cost[i + 1][k], cost[i][k + 1]));
      boolean both = cost[i + 1][k + 1] == least;
      int nextI = both || cost[i + 1][k] == least ? i + 1 : i;
      int nextK = both || nextI == i ? k + 1 : k;
      faces.add(new Face(near.get(i), near.get(nextI), far.get(nextK), far.get(k)));
      i = nextI;
      k = nextK;
    }
    return faces;
  }
}

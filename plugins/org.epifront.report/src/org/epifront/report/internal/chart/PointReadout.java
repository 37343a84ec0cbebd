package org.epifront.report.internal.chart;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.epifront.report.figure.Drawing;

/** Points of a picture in three dimensions, of which the one under the pointer is read off. */
final class PointReadout implements Drawing {
  private static final double REACH = 14;

  private record Spot(Point2D pixel, String name, double x, double y, double z) {}

  private final List<Axis> axes;
  private final List<Spot> spots = new ArrayList<>();

  PointReadout(List<Axis> axes) {
    this.axes = axes;
  }

  void add(Point2D pixel, String name, double x, double y, double z) {
    spots.add(new Spot(pixel, name, x, y, z));
  }

  @Override
  public List<String> describe(double x, double y) {
    return spots.stream()
        .filter(spot -> spot.pixel.distance(x, y) < REACH)
        .min(Comparator.comparingDouble(spot -> spot.pixel.distance(x, y)))
        .stream()
        .flatMap(
            s ->
                Stream.of(
                    s.name,
                    axes.get(0).reading(s.x),
                    axes.get(1).reading(s.y),
                    axes.get(2).reading(s.z)))
        .filter(line -> !line.isEmpty())
        .toList();
  }
}

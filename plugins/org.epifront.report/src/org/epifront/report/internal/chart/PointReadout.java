package org.epifront.report.internal.chart;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.report.figure.Drawing;

/** Points of a picture in three dimensions, of which the one under the pointer is read off. */
record PointReadout(List<Axis> axes, List<Spot> spots) implements Drawing {
  private static final double REACH = 14;

  record Spot(Point2D pixel, String name, double[] values) {}

  PointReadout(List<Axis> axes) {
    this(axes, new ArrayList<>());
  }

  void add(Point2D pixel, String name, double... values) {
    spots.add(new Spot(pixel, name, values));
  }

  @Override
  public List<String> describe(double x, double y) {
    return spots.stream()
        .filter(spot -> spot.pixel.distance(x, y) < REACH)
        .min(Comparator.comparingDouble(spot -> spot.pixel.distance(x, y)))
        .map(this::lines)
        .orElse(List.of());
  }

  private List<String> lines(Spot spot) {
    Stream<String> readings =
        IntStream.range(0, 3).mapToObj(i -> axes.get(i).reading(spot.values[i]));
    return Stream.concat(Stream.of(spot.name), readings).filter(line -> !line.isEmpty()).toList();
  }
}

package org.epifront.simulation.wave;

import static org.epifront.model.io.Numbers.readable;

import java.util.List;
import java.util.stream.IntStream;
import org.epifront.model.experiment.Wave;

/**
 * The points of a run. A field holds the value at point {@code (i, j)} at index {@code j * nx + i}.
 */
public record Grid(List<Axis> axes) {
  /**
   * Evenly spaced points, both ends included. On a periodic axis the last repeats the first.
   *
   * @param name as in the model
   */
  public record Axis(
      String name,
      double from,
      double to,
      int points,
      Wave.Boundary.Kind lower,
      Wave.Boundary.Kind upper) {
    public double step() {
      return (to - from) / (points - 1);
    }

    public double coordinate(int index) {
      return index == points - 1 ? to : from + index * (to - from) / (points - 1);
    }

    public double[] coordinates() {
      return IntStream.range(0, points).mapToDouble(this::coordinate).toArray();
    }

    /** The index of the closest point. */
    public int nearest(double coordinate) {
      return (int) Math.max(0, Math.min(points - 1, Math.round((coordinate - from) / step())));
    }

    /** The point that any index stands for: the axis repeats if periodic, and is else mirrored. */
    public int image(int index) {
      int last = points - 1;
      if (index >= 0 && index < last) {
        return index;
      }
      if (periodic()) {
        return Math.floorMod(index, last);
      }
      return last - Math.abs(Math.floorMod(index, 2 * last) - last);
    }

    public boolean periodic() {
      return lower == Wave.Boundary.Kind.PERIODIC;
    }
  }

  public Grid {
    axes = List.copyOf(axes);
  }

  public int dimensions() {
    return axes.size();
  }

  public Axis axis(int index) {
    return axes.get(index);
  }

  public int nx() {
    return axis(0).points();
  }

  /** 1 in one dimension. */
  public int ny() {
    return dimensions() == 1 ? 1 : axis(1).points();
  }

  public int points() {
    return nx() * ny();
  }

  /** The first coordinate of the point at an index of a field. */
  public double x(int point) {
    return axis(0).coordinate(point % nx());
  }

  /** The second coordinate; 0 in one dimension. */
  public double y(int point) {
    return dimensions() == 1 ? 0 : axis(1).coordinate(point / nx());
  }

  /** The point itself or, at the end of a periodic axis, the one that it repeats. */
  public int original(int point) {
    int row = dimensions() == 1 ? 0 : axis(1).image(point / nx());
    return row * nx() + axis(0).image(point % nx());
  }

  /** Such as {@code x = 12.5, y = 3}. */
  public String describe(int point) {
    String first = axis(0).name() + " = " + readable(x(point));
    return dimensions() == 1 ? first : first + ", " + axis(1).name() + " = " + readable(y(point));
  }
}

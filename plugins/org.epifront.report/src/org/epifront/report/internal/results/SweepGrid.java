package org.epifront.report.internal.results;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifront.calibration.SweepResult;
import org.epifront.model.io.Numbers;

/** The values of a sweep by their indices on its axes. Points of other shards are NaN. */
final class SweepGrid {
  private final SweepResult result;
  private final int[] sizes;
  private final int first;

  SweepGrid(SweepResult result) {
    this.result = result;
    sizes = result.axes().stream().mapToInt(axis -> axis.values().size()).toArray();
    first = result.shard().start(Arrays.stream(sizes).reduce(1, Math::multiplyExact));
  }

  /** The axes, the one with the most values first. */
  List<Integer> axesBySize() {
    return IntStream.range(0, sizes.length)
        .boxed()
        .sorted(Comparator.comparingInt(axis -> -sizes[axis]))
        .toList();
  }

  int size(int axis) {
    return sizes[axis];
  }

  /** The indices of an axis in the order of rising values, which a list need not be in. */
  private int[] order(int axis) {
    List<Double> values = result.axes().get(axis).values();
    return IntStream.range(0, sizes[axis])
        .boxed()
        .sorted(Comparator.comparing(values::get))
        .mapToInt(i -> i)
        .toArray();
  }

  /** Rising. */
  double[] values(int axis) {
    return result.axes().get(axis).values().stream().mapToDouble(v -> v).sorted().toArray();
  }

  /** The number of combinations of values of these axes. */
  int combinations(List<Integer> axes) {
    return axes.stream().mapToInt(axis -> sizes[axis]).reduce(1, Math::multiplyExact);
  }

  /** The same place with these axes at one of their combinations. The last varies fastest. */
  int[] moved(int[] place, List<Integer> axes, int combination) {
    int[] other = Arrays.copyOf(place, sizes.length);
    int rest = combination;
    for (int k = axes.size() - 1; k >= 0; k--) {
      other[axes.get(k)] = rest % sizes[axes.get(k)];
      rest /= sizes[axes.get(k)];
    }
    return other;
  }

  /** The parameters of these axes at a place. */
  Map<String, Double> settings(int[] place, List<Integer> axes) {
    Map<String, Double> settings = new LinkedHashMap<>();
    for (int axis : axes) {
      SweepResult.Axis varied = result.axes().get(axis);
      settings.put(varied.name(), varied.values().get(place[axis]));
    }
    return settings;
  }

  /** Such as {@code λ = 0.4, D = 1}. */
  String label(int[] place, List<Integer> axes) {
    return settings(place, axes).entrySet().stream()
        .map(setting -> setting.getKey() + " = " + Numbers.readable(setting.getValue()))
        .collect(Collectors.joining(", "));
  }

  /** A measure along one axis through a place, in the order of {@link #values}. */
  double[] along(int axis, int[] place, int measure) {
    return Arrays.stream(order(axis))
        .mapToDouble(i -> value(moved(place, List.of(axis), i), measure))
        .toArray();
  }

  /** A measure over two axes through a place: a row for each value of the second. */
  double[][] over(int x, int y, int[] place, int measure) {
    return Arrays.stream(order(y))
        .mapToObj(j -> along(x, moved(place, List.of(y), j), measure))
        .toArray(double[][]::new);
  }

  private double value(int[] place, int measure) {
    int index = 0;
    for (int axis = 0; axis < sizes.length; axis++) {
      index = index * sizes[axis] + place[axis];
    }
    return index >= first && index < first + result.size()
        ? result.value(index - first, measure)
        : Double.NaN;
  }
}

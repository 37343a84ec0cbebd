package org.epifront.calibration.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.epifront.calibration.internal.VariedRange;

/**
 * The box of a search. A coordinate is the logarithm of a value whose bounds are positive, and else
 * the value itself.
 */
public final class SearchSpace {
  /** Between bounds in this ratio, even values would almost never try the lower decades. */
  private static final double FAR_APART = 1000;

  /** How far below its upper bound a value that may be 0 is still looked for. */
  private static final double DECADES = 10;

  /** The part of such a search that goes to values below 1% of the bound. */
  private static final double TINY = 0.3;

  private final List<VariedRange> ranges;
  private final double[] lower;
  private final double[] upper;

  public SearchSpace(List<VariedRange> ranges) {
    this.ranges = List.copyOf(ranges);
    lower = ranges.stream().mapToDouble(r -> coordinate(r, r.from())).toArray();
    upper = ranges.stream().mapToDouble(r -> coordinate(r, r.to())).toArray();
  }

  private static double coordinate(VariedRange range, double value) {
    return range.from() > 0 ? Math.log(value) : value;
  }

  public int size() {
    return ranges.size();
  }

  public VariedRange range(int j) {
    return ranges.get(j);
  }

  public double lower(int j) {
    return lower[j];
  }

  public double upper(int j) {
    return upper[j];
  }

  public double width(int j) {
    return upper[j] - lower[j];
  }

  public boolean isLogarithmic(int j) {
    return range(j).from() > 0;
  }

  public boolean onBound(int j, double x) {
    return x <= lower[j] || x >= upper[j];
  }

  public double clamp(int j, double x) {
    return Math.min(upper[j], Math.max(lower[j], x));
  }

  /** Exact on the bounds, and never beyond them. */
  public double value(int j, double x) {
    VariedRange range = range(j);
    if (onBound(j, x)) {
      return x <= lower[j] ? range.from() : range.to();
    }
    return isLogarithmic(j) ? Math.min(range.to(), Math.max(range.from(), Math.exp(x))) : x;
  }

  public double[] values(double[] x) {
    return map(j -> value(j, x[j]));
  }

  /** The nearest point of the box to these values. */
  public double[] coordinates(double[] values) {
    return map(
        j -> values[j] > range(j).from() ? clamp(j, coordinate(range(j), values[j])) : lower[j]);
  }

  /** Evenly in the values, but in the logarithm where the bounds are far apart. */
  double[] evenly(double[] unit) {
    return coordinates(
        map(
            j ->
                isLogarithmic(j) && range(j).to() >= FAR_APART * range(j).from()
                    ? Math.exp(lower[j] + unit[j] * width(j))
                    : range(j).at(unit[j])));
  }

  /** Evenly in the coordinates, but at every scale where a range starts at 0. */
  double[] atEveryScale(double[] unit) {
    return map(
        j -> clamp(j, lower[j] + width(j) * (range(j).from() == 0 ? share(unit[j]) : unit[j])));
  }

  /** Goes through the decades below 1% of the range, and then evenly in the square root. */
  private static double share(double unit) {
    if (unit < TINY) {
      return Math.pow(10, -2 - (DECADES - 2) * (1 - unit / TINY));
    }
    double root = 0.1 + 0.9 * (unit - TINY) / (1 - TINY);
    return root * root;
  }

  public double[] map(IntToDoubleFunction coordinate) {
    double[] x = new double[size()];
    Arrays.setAll(x, coordinate);
    return x;
  }
}

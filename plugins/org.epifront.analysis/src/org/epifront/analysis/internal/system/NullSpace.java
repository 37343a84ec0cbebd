package org.epifront.analysis.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epifront.numerics.Tolerances;

/**
 * The weighted sums of rows that cancel, by elimination. Each entry carries the size of its terms,
 * so a small one is told from what rounding left of large ones.
 */
final class NullSpace {
  private final int width;
  private final int count;
  private final double noise;
  private final List<Row> independent = new ArrayList<>();
  private final List<double[]> basis = new ArrayList<>();

  /**
   * For rows of this width, numbered below {@code count}. A share {@code noise} of its terms is
   * zero.
   */
  NullSpace(int width, int count, double noise) {
    this.noise = noise;
    this.width = width;
    this.count = count;
  }

  void add(int number, double[] values, double[] sizes) {
    var row = new Row(Arrays.copyOf(values, width + count), Arrays.copyOf(sizes, width + count));
    row.values[width + number] = 1;
    independent.forEach(row::eliminate);
    if (row.choosePivot(width)) {
      independent.add(row);
    } else {
      basis.add(Arrays.stream(row.values, width, width + count).map(NullSpace::tidy).toArray());
    }
  }

  /** One sum for each row that depends on earlier ones. That row's weight is 1. */
  List<double[]> basis() {
    return basis;
  }

  private static double tidy(double weight) {
    return Math.abs(weight - Math.rint(weight)) < Tolerances.SAME_VALUE * Math.abs(weight)
        ? Math.rint(weight)
        : weight;
  }

  /** The entries of a weighted sum of rows, then its weights. */
  private final class Row {
    final double[] values;
    final double[] sizes;
    int pivot = -1;

    Row(double[] values, double[] sizes) {
      this.values = values;
      this.sizes = sizes;
    }

    void eliminate(Row other) {
      double factor = values[other.pivot] / other.values[other.pivot];
      if (factor == 0) {
        return;
      }
      for (int k = 0; k < values.length; k++) {
        values[k] -= factor * other.values[k];
        sizes[k] += Math.abs(factor) * Math.max(other.sizes[k], Math.abs(other.values[k]));
        if (Math.abs(values[k]) <= noise * sizes[k]) {
          values[k] = 0;
        }
      }
    }

    /** Takes the coefficient that lost the fewest digits; false if all have cancelled. */
    boolean choosePivot(int count) {
      double best = noise;
      for (int k = 0; k < count; k++) {
        double kept = Double.isFinite(values[k]) ? Math.abs(values[k]) / sizes[k] : 1;
        if (kept > best) {
          best = kept;
          pivot = k;
        }
      }
      return pivot >= 0;
    }
  }
}

package org.epifront.simulation.internal.step;

import java.util.Arrays;

/** A square matrix by rows: those of row {@code i} are the entries from {@code starts[i]} on. */
public final class SparseMatrix {
  private static final int POWER_ITERATIONS = 12;

  final int[] starts;
  final int[] columns;
  final double[] values;

  /** Keeps the arrays. Entries that are not finite, such as the slope of √x at 0, become 0. */
  public SparseMatrix(int[] starts, int[] columns, double[] values) {
    this.starts = starts;
    this.columns = columns;
    this.values = values;
    for (int k = 0; k < values.length; k++) {
      values[k] = Double.isFinite(values[k]) ? values[k] : 0;
    }
  }

  int size() {
    return starts.length - 1;
  }

  void diagonal(double[] result) {
    for (int i = 0; i < size(); i++) {
      result[i] = 0;
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        result[i] += columns[k] == i ? values[k] : 0;
      }
    }
  }

  /** A rough value of the largest modulus of an eigenvalue, by power iteration. */
  double spectralRadius() {
    double[] v = new double[size()];
    double[] product = new double[size()];
    Arrays.setAll(v, i -> 1 + (i * 0.618) % 1);
    double growth = 0;
    double earlier = 0;
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      earlier = growth;
      growth = Double.MIN_NORMAL;
      for (int i = 0; i < v.length; i++) {
        double sum = 0;
        for (int k = starts[i]; k < starts[i + 1]; k++) {
          sum += values[k] * v[columns[k]];
        }
        product[i] = sum;
        growth = Math.max(growth, Math.abs(sum));
      }
      for (int i = 0; i < v.length; i++) {
        v[i] = product[i] / growth;
      }
    }
    return Math.sqrt(growth * earlier);
  }
}

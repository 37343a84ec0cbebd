package org.epifront.numerics.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Small operations on plain vectors. */
public final class Vectors {
  private Vectors() {}

  public static boolean isFinite(double[] vector) {
    for (double value : vector) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  /** The largest absolute value. */
  public static double largest(double[] vector) {
    double largest = 0;
    for (double value : vector) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** The first index at which a sequence is highest. NaN is passed over unless all values are. */
  public static int highest(int count, IntToDoubleFunction values) {
    int top = 0;
    double most = Double.NaN;
    for (int i = 0; i < count; i++) {
      double value = values.applyAsDouble(i);
      if (value > most || Double.isNaN(most)) {
        most = value;
        top = i;
      }
    }
    return top;
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The Euclidean norm. */
  public static double length(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** A new vector a + factor b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      sum[i] = a[i] + factor * b[i];
    }
    return sum;
  }

  public static double[] times(double factor, double[] vector) {
    return plus(new double[vector.length], factor, vector);
  }

  /** The point that lies this fraction of the way from a to b. */
  public static double[] between(double[] a, double[] b, double fraction) {
    return plus(times(1 - fraction, a), fraction, b);
  }

  public static double[] select(double[] vector, int[] indices) {
    double[] selected = new double[indices.length];
    Arrays.setAll(selected, i -> vector[indices[i]]);
    return selected;
  }

  public static List<Double> boxed(double[] vector) {
    return Arrays.stream(vector).boxed().toList();
  }
}

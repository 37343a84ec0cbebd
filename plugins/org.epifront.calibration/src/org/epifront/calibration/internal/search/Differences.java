package org.epifront.calibration.internal.search;

import java.util.Arrays;

/**
 * Derivatives by the coordinates, from forward differences that stay within the bounds. Each step
 * is tuned to change the result by about 1e-5 of its size, well above the solver's error, and is
 * remembered for the next call. One thread uses an instance.
 */
public final class Differences {
  private static final double CHANGE = 1e-5;
  private static final double WIDEST = 0.01;
  private static final int TRIES = 4;

  private final Space space;
  private final Predictor function;
  private final double[] scales;
  private final double[] steps;
  private int evaluations;

  public Differences(Space space, Predictor function, double[] scales) {
    this.space = space;
    this.function = function;
    this.scales = scales;
    steps = new double[space.size()];
  }

  /** Of a function with one result, of the order of 1. It is zero where the function fails. */
  public static double[] gradient(Space space, Predictor function, double[] x) {
    double[] base = function.predict(space.values(x));
    if (base == null) {
      return new double[x.length];
    }
    double[][] slopes = new Differences(space, function, new double[] {1}).at(x, base, -1);
    return space.map(j -> slopes[j][0]);
  }

  int evaluations() {
    return evaluations;
  }

  /**
   * One row for each coordinate. It is zero where the function fails on both sides.
   *
   * @param skipped a coordinate whose row is not needed, or -1
   */
  public double[][] at(double[] x, double[] base, int skipped) {
    double[][] rows = new double[x.length][];
    Arrays.setAll(rows, j -> j == skipped ? new double[base.length] : along(x, base, j));
    return rows;
  }

  private double[] along(double[] x, double[] base, int j) {
    double widest = WIDEST * space.width(j);
    if (steps[j] == 0) {
      double size = space.isLogarithmic(j) ? 1 : Math.max(Math.abs(x[j]), 1e-7 * space.width(j));
      steps[j] = Math.min(widest, CHANGE * size);
    }
    double[] slopes = new double[base.length];
    for (int tried = 1; ; tried++) {
      double step = Math.max(steps[j], 16 * Math.ulp(x[j]));
      double change = difference(x, base, j, x[j] + step <= space.upper(j) ? step : -step, slopes);
      if (Double.isNaN(change)) {
        change = difference(x, base, j, -step, slopes);
      }
      boolean small = change < CHANGE / 10 && step < widest;
      if (tried == TRIES || !(small || change > 10 * CHANGE)) {
        return slopes;
      }
      steps[j] = Math.min(widest, step * Math.max(1e-3, Math.min(1e4, CHANGE / change)));
    }
  }

  /** Fills in the slopes, and returns the largest relative change; NaN if there is none. */
  private double difference(double[] x, double[] base, int j, double step, double[] slopes) {
    double[] moved = x.clone();
    moved[j] = space.clamp(j, x[j] + step);
    evaluations++;
    double[] values = moved[j] == x[j] ? null : function.predict(space.values(moved));
    if (values == null) {
      return Double.NaN;
    }
    double change = 0;
    for (int i = 0; i < base.length; i++) {
      slopes[i] = (values[i] - base[i]) / (moved[j] - x[j]);
      change =
          Math.max(change, Math.abs(values[i] - base[i]) / Math.max(scales[i], Math.abs(base[i])));
    }
    return change;
  }
}

package org.epifront.simulation.ode;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Follows the greatest value of each observed quantity through a run. A polynomial through a few
 * points of a step shows where a quantity turns; the value is taken from the solution itself, which
 * in a large model is costly, unless the polynomial fits it closely.
 */
final class PeakFinder {
  /** The observed quantities at a time within the present step. */
  @FunctionalInterface
  interface Sampler {
    void sample(double t, double[] values);
  }

  private static final int HIGHEST_DEGREE = 8;

  /** Values that differ by less than this share are equally high, and the earlier one counts. */
  private static final double TIE = 1e-9;

  /** A smaller rise above an end of the run may be the solver's error, and is no turning point. */
  private static final double PLATEAU = 1e-7;

  /** The share of a value that the last terms of a polynomial may be, for it to be trusted. */
  private static final double FIT = 1e-9;

  /** A last term above this share of the values shows a kink or a jump. */
  private static final double ROUGH = 1e-6;

  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  /** Chebyshev points from 0 to 1, for each degree. */
  private static final double[][] NODES =
      IntStream.rangeClosed(0, HIGHEST_DEGREE)
          .mapToObj(PeakFinder::chebyshev)
          .toArray(double[][]::new);

  private final double[] times;
  private final double[] heights;
  private final double[][] samples;
  private final double[] values;
  private final double[] differences = new double[HIGHEST_DEGREE + 1];
  private int degree;
  private double[] nodes = NODES[0];

  PeakFinder(int columns) {
    times = new double[columns];
    heights = new double[columns];
    Arrays.fill(heights, Double.NaN);
    samples = new double[HIGHEST_DEGREE + 1][columns];
    values = new double[columns];
  }

  private static double[] chebyshev(int degree) {
    return IntStream.rangeClosed(0, degree)
        .mapToDouble(j -> (1 - Math.cos(Math.PI * j / degree)) / 2)
        .toArray();
  }

  /** Looks at one moment. */
  void offer(double t, double[] now) {
    for (int i = 0; i < now.length; i++) {
      offer(i, t, now[i], Double.NaN);
    }
  }

  /** Looks at stored values, so that none is above the peak however narrow that is. */
  void offerStored(int i, double[] when, double[] stored) {
    for (int row = 0; row < stored.length; row++) {
      if (stored[row] > heights[i] + PLATEAU * Math.abs(heights[i])) {
        offer(i, when[row], stored[row], Double.NaN);
      }
    }
  }

  /** Looks at one step, of a method whose error estimate has the given order. */
  void scan(double from, double to, int order, Sampler sampler) {
    degree = order;
    nodes = NODES[degree];
    for (int j = 0; j <= degree; j++) {
      sampler.sample(j == degree ? to : from + nodes[j] * (to - from), samples[j]);
    }
    for (int i = 0; i < heights.length; i++) {
      scan(i, from, to, sampler);
    }
  }

  private void scan(int i, double from, double to, Sampler sampler) {
    int top = 0;
    double least = samples[0][i];
    for (int j = 1; j <= degree; j++) {
      top = samples[j][i] > samples[top][i] || Double.isNaN(samples[top][i]) ? j : top;
      least = Math.min(least, samples[j][i]);
    }
    double highest = samples[top][i];
    double time = top == degree ? to : from + nodes[top] * (to - from);
    boolean flat = highest - least <= 1e-14 * Math.abs(highest);
    if (!flat && !(highest + (highest - least) < heights[i])) {
      DoubleUnaryOperator exact =
          x -> {
            sampler.sample(from + x * (to - from), values);
            return values[i];
          };
      fit(i);
      boolean rough = term(degree) > ROUGH * Math.max(Math.abs(highest), Math.abs(least));
      double turn = rough ? search(exact, top) : turningPoint(top);
      double height = Double.isNaN(turn) ? Double.NaN : valueAt(turn, exact);
      if (height > highest) {
        highest = height;
        time = from + turn * (to - from);
      }
    }
    offer(i, time, highest, flat ? Double.NaN : from);
  }

  /** Golden-section search beside the highest sample, which needs no smoothness. */
  private double search(DoubleUnaryOperator exact, int top) {
    double near = nodes[Math.max(0, top - 1)];
    double far = nodes[Math.min(degree, top + 1)];
    double best = nodes[top];
    double greatest = exact.applyAsDouble(best);
    while (far - near > 1e-10) {
      boolean right = far - best > best - near;
      double trial = best + GOLDEN * ((right ? far : near) - best);
      double value = exact.applyAsDouble(trial);
      double dropped = trial;
      if (value > greatest) {
        dropped = best;
        best = trial;
        greatest = value;
      }
      near = dropped < best ? dropped : near;
      far = dropped > best ? dropped : far;
    }
    return best;
  }

  /** A rise that goes on from the peak so far counts however small it is. */
  private void offer(int i, double t, double value, double risingSince) {
    double margin = times[i] == risingSince ? 0 : TIE * Math.abs(heights[i]);
    if (value > heights[i] + margin
        || Double.isNaN(heights[i])
        || heights[i] == Double.NEGATIVE_INFINITY) {
      heights[i] = value;
      times[i] = t;
    }
  }

  private void fit(int column) {
    for (int j = 0; j <= degree; j++) {
      differences[j] = samples[j][column];
    }
    for (int order = 1; order <= degree; order++) {
      for (int j = degree; j >= order; j--) {
        differences[j] = (differences[j] - differences[j - 1]) / (nodes[j] - nodes[j - order]);
      }
    }
  }

  /** Where, beside its highest sample, the polynomial has a maximum; NaN if it has none. */
  private double turningPoint(int top) {
    int left = slope(nodes[top]) > 0 ? top : top - 1;
    if (left < 0 || left == degree || !(slope(nodes[left]) > 0 && slope(nodes[left + 1]) <= 0)) {
      return Double.NaN;
    }
    double rising = nodes[left];
    double falling = nodes[left + 1];
    while (falling - rising > 1e-12) {
      double middle = (rising + falling) / 2;
      if (slope(middle) > 0) {
        rising = middle;
      } else {
        falling = middle;
      }
    }
    return rising;
  }

  /** The greatest size of one term of the polynomial over the step, roughly. */
  private double term(int order) {
    return Math.scalb(Math.abs(differences[order]), 2 - 2 * order);
  }

  /** The polynomial's value if its last two terms are too small to matter. */
  private double valueAt(double x, DoubleUnaryOperator exact) {
    double value = differences[degree];
    for (int j = degree - 1; j >= 0; j--) {
      value = value * (x - nodes[j]) + differences[j];
    }
    return term(degree) + term(degree - 1) <= FIT * Math.abs(value)
        ? value
        : exact.applyAsDouble(x);
  }

  private double slope(double x) {
    double value = differences[degree];
    double slope = 0;
    for (int j = degree - 1; j >= 0; j--) {
      slope = slope * (x - nodes[j]) + value;
      value = value * (x - nodes[j]) + differences[j];
    }
    return slope;
  }

  /** A quantity that never falls from its greatest value has its peak at the start or the end. */
  Peak peak(int i, double from, double first, double to, double last) {
    double high = heights[i] - PLATEAU * Math.abs(heights[i]);
    if (first >= high || Double.isNaN(heights[i])) {
      return new Peak(from, first, false);
    }
    return last >= high
        ? new Peak(to, last, false)
        : new Peak(times[i], heights[i], times[i] > from && times[i] < to);
  }
}

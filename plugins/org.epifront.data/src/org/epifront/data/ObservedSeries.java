package org.epifront.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epifront.model.experiment.Fit;

/** The values of one {@code observe} line that enter the loss, in order of time. */
public final class ObservedSeries {
  private final Fit.Observation observation;
  private final int[] rows;
  private final double[] starts;
  private final double[] times;
  private final double[] values;

  /** Takes over the arrays, which have one entry for each value. */
  public ObservedSeries(
      Fit.Observation observation, int[] rows, double[] starts, double[] times, double[] values) {
    this.observation = observation;
    this.rows = rows;
    this.starts = starts;
    this.times = times;
    this.values = values;
  }

  /** At most so many of the values, evenly picked. Each keeps its interval. */
  public ObservedSeries thinned(int most) {
    int stride = 1 + (size() - 1) / most;
    int[] kept = IntStream.iterate(0, i -> i < size(), i -> i + stride).toArray();
    return new ObservedSeries(
        observation,
        Arrays.stream(kept).map(this::row).toArray(),
        Arrays.stream(kept).mapToDouble(this::start).toArray(),
        Arrays.stream(kept).mapToDouble(this::time).toArray(),
        Arrays.stream(kept).mapToDouble(this::value).toArray());
  }

  public Fit.Observation observation() {
    return observation;
  }

  public int size() {
    return values.length;
  }

  /** The row in the file, counted from 1. */
  public int row(int index) {
    return rows[index];
  }

  /** For incidence, the start of the interval that the value sums; otherwise its time. */
  public double start(int index) {
    return starts[index];
  }

  /** In the model's unit of time; never negative. */
  public double time(int index) {
    return times[index];
  }

  public double value(int index) {
    return values[index];
  }
}

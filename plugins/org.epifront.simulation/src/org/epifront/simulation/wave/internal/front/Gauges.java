package org.epifront.simulation.wave.internal.front;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epifront.simulation.internal.TimeGrid;
import org.epifront.simulation.wave.internal.grid.FieldArrays;

/** Watches the tracked total at some fixed points, to tell how it behaves late in a run. */
final class Gauges {
  /** Enough for a mean and a spread, and too few to slow a run. */
  private static final int MOST_POINTS = 512;

  // Trends are read over the second half of a run, and stillness over its last tenth.
  private static final double TREND_FROM = 0.5;
  private static final double STILL_FROM = 0.9;

  /** The mean over the points at one time, and their standard deviation. */
  record Level(double mean, double spread) {}

  private final TimeGrid times;
  private final int[] tracked;
  private final int[] points;
  private final double[] values;
  private final double[] least;
  private final double[] most;
  private final List<Level> levels = new ArrayList<>();

  Gauges(TimeGrid times, int[] tracked, int[] points) {
    this.times = times;
    this.tracked = tracked;
    this.points = points;
    values = new double[points.length];
    least = new double[points.length];
    most = new double[points.length];
  }

  /**
   * Indices below a count, in order. Multiples of the golden ratio fall in step with no pattern.
   */
  static IntStream spread(int count) {
    return count <= MOST_POINTS
        ? IntStream.range(0, count)
        : IntStream.range(0, MOST_POINTS)
            .map(n -> (int) (count * (n * (Math.sqrt(5) - 1) / 2 % 1)))
            .sorted();
  }

  void read(double time, double[][] fields) {
    double share = (time - times.from()) / times.duration();
    if (share < TREND_FROM && !levels.isEmpty()) {
      return;
    }
    boolean early = share <= STILL_FROM || levels.isEmpty();
    for (int i = 0; i < points.length; i++) {
      values[i] = FieldArrays.total(fields, tracked, points[i]);
      least[i] = early ? values[i] : Math.min(least[i], values[i]);
      most[i] = early ? values[i] : Math.max(most[i], values[i]);
    }
    levels.add(level(points.length));
  }

  private Level level(int count) {
    double mean = Arrays.stream(values, 0, count).average().orElse(0);
    double variance =
        Arrays.stream(values, 0, count).map(v -> (v - mean) * (v - mean)).average().orElse(0);
    return new Level(mean, Math.sqrt(variance));
  }

  /** Over the second half of the run; from the start, if that leaves a single value. */
  double[] course(ToDoubleFunction<Level> measure) {
    return levels.stream().skip(levels.size() > 2 ? 1 : 0).mapToDouble(measure).toArray();
  }

  /**
   * How far the first share of the points moved in the last tenth of the run, against how much they
   * differ: 0 if they stood still, and 1.4 if a whole sine wave went by.
   */
  double unrest(double share) {
    int count = (int) Math.max(1, share * points.length);
    DoubleSummaryStatistics squares =
        IntStream.range(0, count)
            .mapToDouble(i -> (most[i] - least[i]) * (most[i] - least[i]))
            .summaryStatistics();
    return Math.sqrt(squares.getAverage()) / (2 * level(count).spread);
  }
}

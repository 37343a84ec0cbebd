package org.epifront.calibration;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.epifront.model.experiment.Measure;
import org.epifront.model.experiment.Sweep;
import org.epifront.model.io.CsvWriter;
import org.epifront.model.source.Diagnostic;

/**
 * The measures of a sweep at the points of one shard. Points count from 0 within the shard, and the
 * last parameter varies fastest.
 */
public final class SweepResult {
  private final Sweep sweep;
  private final List<Axis> axes;
  private final Shard shard;
  private final double[][] values;
  private final List<Failure> failures;
  private final List<Diagnostic> diagnostics;

  /** The values of one varied parameter in the whole grid. */
  public record Axis(String name, List<Double> values, boolean logarithmic) {
    public Axis {
      values = List.copyOf(values);
    }
  }

  /**
   * Why a measure has no value at a point.
   *
   * @param undefined true if there is nothing to measure, as with a speed below R0 = 1; false if
   *     the computation failed
   */
  public record Failure(int point, int measure, boolean undefined, String reason) {}

  /** Takes over {@code values[measure][point]}. */
  public SweepResult(
      Sweep sweep,
      List<Axis> axes,
      Shard shard,
      double[][] values,
      List<Failure> failures,
      List<Diagnostic> diagnostics) {
    this.sweep = sweep;
    this.axes = List.copyOf(axes);
    this.shard = shard;
    this.values = values;
    this.failures = List.copyOf(failures);
    this.diagnostics = List.copyOf(diagnostics);
  }

  public Sweep sweep() {
    return sweep;
  }

  public List<Axis> axes() {
    return axes;
  }

  public Shard shard() {
    return shard;
  }

  /** The number of points in this shard. */
  public int size() {
    return shard.end(gridSize(axes)) - shard.start(gridSize(axes));
  }

  /** The value of each varied parameter at a point. */
  public double[] coordinates(int point) {
    return coordinates(axes, shard.start(gridSize(axes)) + point);
  }

  /** NaN where the measure failed or is undefined. Measures are in the order of the block. */
  public double value(int point, int measure) {
    return values[measure][point];
  }

  /** Every missing value with its reason, in order of the points. */
  public List<Failure> failures() {
    return failures;
  }

  /** The failures and doubtful values in a few lines, each naming its first point. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** The varied parameters, then the measures. */
  public List<String> columns() {
    return Stream.concat(
            axes.stream().map(Axis::name), sweep.measures().stream().map(Measure::label))
        .toList();
  }

  /** One row for each point; a missing value is an empty cell. */
  public void writeCsv(Writer out) throws IOException {
    var csv = new CsvWriter(out);
    csv.header(columns());
    for (int point = 0; point < size(); point++) {
      csv.numbers(coordinates(point));
      for (double[] measure : values) {
        csv.numbers(measure[point]);
      }
      csv.endRow();
    }
  }

  static int gridSize(List<Axis> axes) {
    return axes.stream().mapToInt(a -> a.values().size()).reduce(1, Math::multiplyExact);
  }

  static double[] coordinates(List<Axis> axes, int gridIndex) {
    double[] point = new double[axes.size()];
    int rest = gridIndex;
    for (int i = point.length - 1; i >= 0; i--) {
      List<Double> along = axes.get(i).values();
      point[i] = along.get(rest % along.size());
      rest /= along.size();
    }
    return point;
  }
}

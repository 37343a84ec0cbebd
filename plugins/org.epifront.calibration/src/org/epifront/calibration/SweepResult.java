package org.epifront.calibration;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Measure;
import org.epifront.model.experiment.Sweep;
import org.epifront.model.result.DataArray;
import org.epifront.model.result.Dataset;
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
    dataset().writeCsv(out, Progress.NONE);
  }

  /** All but the block, with the {@link #columns}. There may be a failure for every point. */
  public Dataset dataset() {
    var points = new DataArray.Axis("point", size());
    int start = shard.start(gridSize(axes));
    Dataset.Builder dataset = Dataset.builder();
    for (int i = 0; i < axes.size(); i++) {
      List<Double> along = axes.get(i).values();
      int stride = gridSize(axes.subList(i + 1, axes.size()));
      dataset.column(
          DataArray.of(
              axes.get(i).name(), points, p -> along.get((start + p) / stride % along.size())));
    }
    for (int i = 0; i < values.length; i++) {
      dataset.column(DataArray.of(sweep.measures().get(i).label(), "point", values[i]));
    }
    return dataset
        .extra(DataArray.of("failed point", "failure", failures, Failure::point))
        .extra(DataArray.of("failed measure", "failure", failures, Failure::measure))
        .extra(DataArray.of("undefined", "failure", failures, f -> f.undefined() ? 1 : 0))
        .extra(
            DataArray.ofText("reason", "failure", failures.stream().map(Failure::reason).toList()))
        .fact("axes", axes)
        .fact("shard", shard)
        .diagnostics(diagnostics)
        .build();
  }

  /** The reverse of {@link #dataset}. */
  public static SweepResult of(Dataset dataset, Sweep sweep) {
    List<Axis> axes = dataset.listFact("axes", Axis.class);
    List<DataArray> parts = dataset.extras();
    IntFunction<Failure> failure =
        i ->
            new Failure(
                (int) parts.get(0).get(i),
                (int) parts.get(1).get(i),
                parts.get(2).get(i) == 1,
                parts.get(3).text(i));
    return new SweepResult(
        sweep,
        axes,
        dataset.fact("shard", Shard.class),
        dataset.columns().stream()
            .skip(axes.size())
            .map(DataArray::toArray)
            .toArray(double[][]::new),
        IntStream.range(0, (int) parts.get(0).size()).mapToObj(failure).toList(),
        dataset.diagnostics());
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

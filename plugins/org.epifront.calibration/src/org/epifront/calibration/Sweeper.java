package org.epifront.calibration;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.epifront.calibration.SweepResult.Axis;
import org.epifront.calibration.internal.VariedRange;
import org.epifront.calibration.internal.measure.MeasuredPoints;
import org.epifront.calibration.internal.measure.Measurer;
import org.epifront.model.Limits;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Parallel;
import org.epifront.model.Progress;
import org.epifront.model.Support;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.Measure;
import org.epifront.model.experiment.Sweep;
import org.epifront.model.expr.Expr;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.epifront.numerics.linear.Vectors;

/**
 * Runs a {@code sweep} block. Each point is computed on its own, so the values depend neither on
 * the number of threads nor on the shards.
 */
public final class Sweeper {
  private static final Support SUPPORT = Support.basic("A sweep");

  /** Points times measures, in a sweep or a sensitivity analysis. */
  static final long MOST_VALUES = 5_000_000;

  private Sweeper() {}

  /** What is wrong with the block, without running it. */
  public static List<Diagnostic> check(Model model, Sweep sweep) {
    List<Diagnostic> found = new ArrayList<>();
    if (sweep.varied().isEmpty()) {
      found.add(
          Diagnostic.error(
              "bad-estimate",
              "The block needs a line such as `vary β in 0 .. 1 points 11`.",
              sweep.span()));
    }
    double points = sweep.varied().stream().mapToDouble(Sweeper::size).reduce(1, (a, b) -> a * b);
    Set<String> seen = new HashSet<>();
    for (Sweep.Vary vary : sweep.varied()) {
      VariedNames.collect(
          found,
          () ->
              VariedNames.checkName(
                  model, vary.name(), least(model, vary), vary.span(), seen, found));
    }
    checkMeasures(model, sweep.measures(), points, sweep.span(), found);
    return found;
  }

  static void checkMeasures(
      Model model, List<Measure> measures, double points, Span block, List<Diagnostic> found) {
    if (measures.isEmpty()) {
      found.add(
          Diagnostic.error("bad-measure", "The block needs a line such as `record r0`.", block));
    }
    measures.forEach(measure -> VariedNames.collect(found, () -> Measurer.check(model, measure)));
    if (points > Limits.SWEEP_POINTS || points * measures.size() > MOST_VALUES) {
      found.add(
          Diagnostic.error(
              "too-large",
              "The block asks for %s points. The limit is a million points, and 5 million recorded values. Ask for fewer."
                  .formatted(Numbers.readable(points)),
              block));
    }
  }

  /**
   * A point that fails is reported in the result, and the others go on.
   *
   * @throws ModelException if the block has an error
   */
  public static SweepResult run(
      Model model, Sweep sweep, Shard shard, int threads, Progress progress) {
    SUPPORT.require(model);
    List<Diagnostic> diagnostics = VariedNames.requireValid(check(model, sweep));
    List<Axis> axes = sweep.varied().stream().map(vary -> axis(model, vary)).toList();
    List<String> names = axes.stream().map(Axis::name).toList();
    int size = SweepResult.gridSize(axes);
    int start = shard.start(size);
    double[] middle =
        axes.stream().mapToDouble(a -> a.values().get(a.values().size() / 2)).toArray();
    MeasuredPoints measured =
        MeasuredPoints.run(
            VariedNames.at(model, names, middle),
            names,
            sweep.measures(),
            shard.end(size) - start,
            point -> SweepResult.coordinates(axes, start + point),
            new Parallel(threads),
            progress);
    diagnostics.addAll(measured.diagnostics());
    return new SweepResult(sweep, axes, shard, measured.values(), measured.failures(), diagnostics);
  }

  private static int size(Sweep.Vary vary) {
    return vary.match(Sweep.Spaced::points, listed -> listed.values().size());
  }

  /** The listed values, or the two ends. */
  private static double[] given(Model model, Sweep.Vary vary) {
    List<Expr> values =
        vary.match(spaced -> List.of(spaced.from(), spaced.to()), Sweep.Listed::values);
    return values.stream().mapToDouble(model::evaluate).toArray();
  }

  /** Throws {@link ModelException} if the line gives no usable values. */
  private static double least(Model model, Sweep.Vary vary) {
    double[] given = given(model, vary);
    if (given.length == 0 || !Arrays.stream(given).allMatch(Double::isFinite)) {
      throw new ModelException(
          "bad-range", "The values of " + vary.name() + " must be finite numbers.", vary.span());
    }
    if (vary instanceof Sweep.Spaced spaced) {
      VariedRange.of(model, new Bounds(vary.name(), spaced.from(), spaced.to(), vary.span()));
      if (spaced.points() < 2) {
        throw new ModelException(
            "bad-range", "A range needs at least 2 `points`, for its two ends.", vary.span());
      }
      if (spaced.logarithmic() && given[0] <= 0) {
        throw new ModelException(
            "bad-range", "A logarithmic range must start above 0.", vary.span());
      }
    }
    return Arrays.stream(given).min().orElseThrow();
  }

  private static Axis axis(Model model, Sweep.Vary vary) {
    double[] given = given(model, vary);
    return vary.match(
        spaced -> axis(spaced, given),
        listed -> new Axis(vary.name(), Vectors.boxed(given), false));
  }

  private static Axis axis(Sweep.Spaced spaced, double[] given) {
    int last = spaced.points() - 1;
    List<Double> values = new ArrayList<>(List.of(given[0]));
    for (int i = 1; i < last; i++) {
      values.add(
          spaced.logarithmic() ? geometric(given, (double) i / last) : arithmetic(given, i, last));
    }
    values.add(given[1]);
    return new Axis(spaced.name(), values, spaced.logarithmic());
  }

  /** Counts in decimals, so that the third value of 0.1 .. 3 is 0.3. */
  private static double arithmetic(double[] ends, int index, int last) {
    return BigDecimal.valueOf(ends[0])
        .multiply(BigDecimal.valueOf(last - index))
        .add(BigDecimal.valueOf(ends[1]).multiply(BigDecimal.valueOf(index)))
        .divide(BigDecimal.valueOf(last), MathContext.DECIMAL128)
        .doubleValue();
  }

  /** Rounded to 13 digits, so that a power of ten is exact. */
  private static double geometric(double[] ends, double fraction) {
    double log = (1 - fraction) * StrictMath.log10(ends[0]) + fraction * StrictMath.log10(ends[1]);
    return BigDecimal.valueOf(StrictMath.pow(10, log)).round(new MathContext(13)).doubleValue();
  }
}

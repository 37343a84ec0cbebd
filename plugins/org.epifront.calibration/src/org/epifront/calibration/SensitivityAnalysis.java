package org.epifront.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epifront.calibration.SensitivityResult.Effect;
import org.epifront.calibration.SensitivityResult.Ranking;
import org.epifront.calibration.internal.VariedRange;
import org.epifront.calibration.internal.measure.MeasuredPoints;
import org.epifront.calibration.internal.sensitivity.Estimator;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Parallel;
import org.epifront.model.Progress;
import org.epifront.model.Support;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.Measure;
import org.epifront.model.experiment.Sensitivity;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** Runs a {@code sensitivity} block. The result depends on its seed, and not on the threads. */
public final class SensitivityAnalysis {
  private static final Support SUPPORT = Support.basic("A sensitivity analysis");

  /** Error bars that cover half the range of an index rank nothing. */
  private static final double WIDEST_BARS = 0.5;

  /** The work of a regression grows steeply with its unknowns. */
  private static final int MOST_VARIED = 200;

  /** The degrees of freedom that a regression needs beyond its unknowns. */
  private static final int SPARE_SAMPLES = 10;

  /** A measure that varies by less than this share of its size varies only by numerical error. */
  private static final double CONSTANT = 1e-8;

  private final Sensitivity block;
  private final Estimator estimator;
  private final List<Diagnostic> diagnostics;
  private final Progress progress;

  private SensitivityAnalysis(Sensitivity block, List<Diagnostic> diagnostics, Progress progress) {
    this.block = block;
    this.diagnostics = diagnostics;
    this.progress = progress;
    estimator = Estimator.of(block.method(), block.samples(), block.varied().size(), block.seed());
  }

  /** What is wrong with the block, without running it. */
  public static List<Diagnostic> check(Model model, Sensitivity block) {
    List<Diagnostic> found = VariedNames.checkBounds(model, block.varied(), "vary", block.span());
    int inputs = block.varied().size();
    if (block.samples() < inputs + SPARE_SAMPLES) {
      String message =
          "Ranking %s parameters takes at least %s `samples`; 1000 is usual."
              .formatted(inputs, inputs + SPARE_SAMPLES);
      found.add(Diagnostic.error("few-samples", message, block.span()));
    }
    if (inputs > MOST_VARIED || (double) inputs * block.samples() > Sweeper.MOST_VALUES) {
      String message =
          "At most 200 parameters can be ranked, and parameters times samples must not pass 5 million.";
      found.add(Diagnostic.error("too-large", message, block.span()));
      return found;
    }
    double runs =
        block.samples()
            * switch (block.method()) {
              case SOBOL -> inputs + 2.0;
              case PRCC -> 1;
            };
    Sweeper.checkMeasures(model, block.measures(), runs, block.span(), found);
    return found;
  }

  /** Throws {@link ModelException} if the block has an error. */
  public static SensitivityResult run(
      Model model, Sensitivity block, int threads, Progress progress) {
    SUPPORT.require(model);
    return new SensitivityAnalysis(block, VariedNames.requireValid(check(model, block)), progress)
        .run(model, threads);
  }

  private SensitivityResult run(Model model, int threads) {
    List<VariedRange> ranges =
        block.varied().stream().map(bounds -> VariedRange.of(model, bounds)).toList();
    List<String> names = ranges.stream().map(VariedRange::name).toList();
    IntFunction<double[]> points =
        run -> {
          double[] unit = estimator.point(run);
          return IntStream.range(0, unit.length)
              .mapToDouble(j -> ranges.get(j).at(unit[j]))
              .toArray();
        };
    Model middle =
        VariedNames.at(model, names, ranges.stream().mapToDouble(range -> range.at(0.5)).toArray());
    MeasuredPoints measured =
        MeasuredPoints.run(
            middle,
            names,
            block.measures(),
            estimator.runs(),
            points,
            new Parallel(threads),
            progress);
    diagnostics.addAll(measured.diagnostics());
    List<Ranking> rankings = new ArrayList<>();
    for (Measure measure : block.measures()) {
      rankings.add(rank(measure, measured.values()[rankings.size()]));
    }
    return new SensitivityResult(
        block, rankings, estimator.runs(), estimator.method(), diagnostics);
  }

  private Ranking rank(Measure measure, double[] values) {
    int[] complete = estimator.complete(values);
    double[] sample = Arrays.stream(complete).mapToDouble(i -> values[i]).sorted().toArray();
    var quantiles = new Percentile();
    var spread =
        new Interval(
            quantiles.evaluate(sample, 50),
            quantiles.evaluate(sample, 2.5),
            quantiles.evaluate(sample, 97.5));
    List<Effect> effects =
        isRankable(measure, sample) ? effects(measure, values, complete) : List.of();
    return new Ranking(measure.label(), effects, complete.length, spread);
  }

  private boolean isRankable(Measure measure, double[] sorted) {
    String counted =
        "%s has a value in only %s of %s samples"
            .formatted(measure.label(), sorted.length, block.samples());
    if (sorted.length
        < Math.max(
            block.varied().size() + SPARE_SAMPLES, estimator.neededShare() * block.samples())) {
      warn(
          "few-samples",
          counted + ", too few to rank the parameters. Narrow the ranges to where it exists.",
          measure.span());
      return false;
    }
    double largest = sorted[sorted.length - 1];
    if (largest - sorted[0] <= CONSTANT * Math.abs(largest)) {
      diagnostics.add(
          Diagnostic.info(
              "undefined-points",
              measure.label() + " is the same in all samples, so there is nothing to rank.",
              measure.span()));
      return false;
    }
    if (sorted.length < block.samples()) {
      warn(
          "few-samples",
          counted + ". The indices describe those alone, and not the whole of the ranges.",
          measure.span());
    }
    return true;
  }

  private List<Effect> effects(Measure measure, double[] values, int[] complete) {
    List<Estimator.Index> indices = estimator.indices(values, complete, progress);
    List<Effect> effects = new ArrayList<>();
    for (Bounds bounds : block.varied()) {
      Estimator.Index index = indices.get(effects.size());
      effects.add(new Effect(bounds.name(), index.index(), index.total()));
      if (index.turns()) {
        warn(
            "not-monotone",
            "%s both rises and falls with %s, so the PRCC understates its influence. Use `method sobol`."
                .formatted(measure.label(), bounds.name()),
            bounds.span());
      }
    }
    effects.sort(Comparator.comparingDouble(effect -> -Math.abs(strength(effect).value())));
    double widest =
        effects.stream()
            .map(SensitivityAnalysis::strength)
            .mapToDouble(i -> i.upper() - i.lower())
            .max()
            .orElse(0);
    if (widest > WIDEST_BARS) {
      warn(
          "few-samples",
          "The error bars of " + measure.label() + " are too wide to rank by. Raise `samples`.",
          measure.span());
    }
    return effects;
  }

  private static Interval strength(Effect effect) {
    return Objects.requireNonNullElse(effect.total(), effect.index());
  }

  private void warn(String code, String message, Span span) {
    diagnostics.add(Diagnostic.warning(code, message, span));
  }
}

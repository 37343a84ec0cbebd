package org.epifront.calibration;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.epifront.model.Model;
import org.epifront.model.experiment.Fit;
import org.epifront.model.io.CsvWriter;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a {@code fit} block.
 *
 * @param model the model at the estimate
 * @param loss the sum of squares, the mean relative error, or the negative log-likelihood
 * @param r0 null where R0 is undefined
 * @param dispersions for the negative binomial loss, the size k of each series; otherwise empty
 * @param origin the date of t = 0; null if the data's times are numbers
 * @param convergence the best loss so far, as the search went on
 * @param genetic one row for each mutation rate; empty for the default method
 * @param diagnostics warnings and notes on the data and on the estimate
 */
public record FitResult(
    Fit fit,
    Model model,
    double loss,
    List<Estimate> estimates,
    @Nullable Interval r0,
    List<Double> dispersions,
    List<FittedSeries> series,
    @Nullable LocalDateTime origin,
    List<Step> convergence,
    List<GeneticRow> genetic,
    Methods methods,
    List<Diagnostic> diagnostics) {
  public FitResult {
    estimates = List.copyOf(estimates);
    dispersions = List.copyOf(dispersions);
    series = List.copyOf(series);
    convergence = List.copyOf(convergence);
    genetic = List.copyOf(genetic);
    diagnostics = List.copyOf(diagnostics);
  }

  /** The least loss after so many runs of the model. */
  public record Step(long evaluations, double loss) {}

  /**
   * The genetic algorithm at one mutation rate, before any polishing.
   *
   * @param losses the best loss of each repeat
   * @param best the values of the best repeat, in the order of the estimates
   */
  public record GeneticRow(double mutation, List<Double> losses, List<Double> best) {
    public GeneticRow {
      losses = List.copyOf(losses);
      best = List.copyOf(best);
    }

    public double bestLoss() {
      return Collections.min(losses);
    }
  }

  /**
   * How the result was obtained, in words for the user.
   *
   * @param loss a noun phrase, such as "sum of squares"
   * @param search sentences on the search
   * @param limits sentences on the limits and the band
   * @param assumptions sentences on what the limits take for granted
   */
  public record Methods(String loss, String search, String limits, String assumptions) {}

  public Optional<Estimate> estimate(String name) {
    return estimates.stream().filter(e -> e.name().equals(name)).findFirst();
  }

  /** The number of cells that entered the loss. */
  public int observationCount() {
    return series.stream().mapToInt(s -> s.points().size()).sum();
  }

  /** The estimate as a {@code scenario} block, with every digit and no final line end. */
  public String scenarioText(String name) {
    return estimates.stream()
        .map(e -> "  " + e.name() + " = " + Numbers.exact(e.value()))
        .collect(Collectors.joining(",\n", "scenario " + name + " {\n", "\n}"));
  }

  /** Writes one row for each observation: series, time, observed, fitted and residual. */
  public void writeCsv(Writer out) throws IOException {
    var csv = new CsvWriter(out);
    csv.header(List.of("series", "t", "observed", "fitted", "residual"));
    for (FittedSeries one : series) {
      for (FittedSeries.Point p : one.points()) {
        csv.text(one.label()).numbers(p.time(), p.observed(), p.fitted(), p.residual()).endRow();
      }
    }
  }
}

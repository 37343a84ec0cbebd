package org.epifront.workflow.internal.experiment;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epifront.calibration.Interval;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Stochastic;
import org.epifront.model.io.CsvWriter;
import org.epifront.model.io.Numbers;
import org.epifront.report.Gallery;
import org.epifront.report.document.SectionBuilder;
import org.epifront.simulation.stochastic.Band;
import org.epifront.simulation.stochastic.EnsembleResult;
import org.epifront.simulation.stochastic.Proportion;
import org.epifront.workflow.internal.show.Json;
import org.epifront.workflow.internal.show.Shown;
import org.epifront.workflow.internal.show.Tables;

/** The chance of extinction, and the spread of a stochastic experiment's runs. */
public record EnsemblePresentation(EnsembleResult result) implements Presentation {
  @Override
  public void describe(SectionBuilder section) {
    Stochastic experiment = result.experiment();
    result
        .extinction()
        .ifPresent(
            extinction ->
                section
                    .fact("Probability of early extinction", chance(extinction.early()))
                    .fact("Probability of extinction by the end", chance(extinction.byEnd()))
                    .text(
                        ("Early extinction means dying out without ever having %s infected at once."
                                + " The limits are Wilson's.")
                            .formatted(extinction.threshold())));
    section.warnings(result.notes());
    Tables.add(
        section,
        "At the end, t = " + new Shown(result.model()).time(result.times().last()) + ":",
        List.of("Name", "Mean", "Standard deviation", "2.5%", "Median", "97.5%"),
        everyBand(),
        band ->
            List.of(
                band.name(),
                Shown.number(last(band.mean())),
                Shown.number(Math.sqrt(last(band.variance()))),
                Shown.number(last(band.quantile(0.025))),
                Shown.number(last(band.median())),
                Shown.number(last(band.quantile(0.975)))));
    section.text(
        "Method: %s; an ensemble of %s from seed %s."
            .formatted(
                experiment.method() == Stochastic.Method.GILLESPIE
                    ? "Gillespie's exact method"
                    : "tau-leaping",
                experiment.runs(),
                experiment.seed()));
  }

  @Override
  public void describe(Json json) {
    json.put("method", result.experiment().method())
        .put("runs", result.experiment().runs())
        .put("seed", result.experiment().seed())
        .put(
            "extinction",
            result
                .extinction()
                .map(
                    e ->
                        new Json()
                            .put("early", json(e.early()))
                            .put("byEnd", json(e.byEnd()))
                            .put("undecided", json(e.undecided()))
                            .put("threshold", e.threshold())))
        .put("final", Json.keyed(everyBand(), Band::name, EnsemblePresentation::json))
        .put("notes", result.notes());
  }

  @Override
  public Gallery gallery() {
    return Gallery.of(result);
  }

  @Override
  public void writeCsv(Writer out, Progress progress) throws IOException {
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("t", result.times().toArray());
    for (Band band : result.columns()) {
      statistics(band).forEach((name, values) -> columns.put(band.name() + "." + name, values));
    }
    var csv = new CsvWriter(out);
    csv.header(List.copyOf(columns.keySet()));
    for (int row = 0; row < result.times().size(); row++) {
      progress.checkCancelled();
      for (double[] column : columns.values()) {
        csv.numbers(column[row]);
      }
      csv.endRow();
    }
  }

  private List<Band> everyBand() {
    return Stream.concat(result.totals().stream(), result.columns().stream()).toList();
  }

  private static Map<String, double[]> statistics(Band band) {
    Map<String, double[]> statistics = new LinkedHashMap<>();
    statistics.put("mean", band.mean());
    statistics.put("variance", band.variance());
    for (double level : Band.LEVELS) {
      statistics.put("q" + Numbers.readable(100 * level), band.quantile(level));
    }
    return statistics;
  }

  private static Json json(Band band) {
    var json = new Json();
    statistics(band).forEach((name, values) -> json.put(name, last(values)));
    return json;
  }

  private static Json json(Proportion share) {
    return Limits95.json(interval(share)).put("count", share.count());
  }

  private static String chance(Proportion share) {
    return Limits95.text(interval(share));
  }

  private static Interval interval(Proportion share) {
    return new Interval(share.value(), share.lower(), share.upper());
  }

  private static double last(double[] values) {
    return values[values.length - 1];
  }
}

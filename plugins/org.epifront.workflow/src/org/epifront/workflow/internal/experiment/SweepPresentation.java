package org.epifront.workflow.internal.experiment;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epifront.calibration.SweepResult;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Measure;
import org.epifront.model.source.Diagnostic;
import org.epifront.report.Gallery;
import org.epifront.report.document.SectionBuilder;
import org.epifront.workflow.internal.show.Json;
import org.epifront.workflow.internal.show.Shown;
import org.epifront.workflow.internal.show.Tables;

/** The table of a sweep, and the points that have no value. */
public record SweepPresentation(Model model, SweepResult result) implements Presentation {
  private static final int MOST_ROWS = 60;

  @Override
  public void describe(SectionBuilder section) {
    section.fact(
        "Points",
        result.size() + (result.shard().count() == 1 ? "" : " (shard " + result.shard() + ")"));
    List<Measure> measures = result.sweep().measures();
    for (int measure = 0; measure < measures.size(); measure++) {
      section.fact(measures.get(measure).label(), range(measure));
    }
    section.notes(result.diagnostics());
    if (result.size() > MOST_ROWS) {
      section.text(
          "The table has too many rows to show here; the CSV file and the JSON hold them.");
      return;
    }
    Tables.add(
        section,
        "",
        result.columns(),
        Tables.indices(result.size()),
        point -> Arrays.stream(row(point)).mapToObj(Shown::number).toList());
  }

  @Override
  public void describe(Json json) {
    json.put("columns", result.columns())
        .put("rows", IntStream.range(0, result.size()).mapToObj(this::row).toList())
        .put("shard", result.shard().toString())
        .put("failures", result.failures().stream().map(this::json).toList());
  }

  @Override
  public List<Diagnostic> diagnostics() {
    return result.diagnostics();
  }

  @Override
  public Gallery gallery() {
    return Gallery.of(model, result);
  }

  @Override
  public void writeCsv(Writer out, Progress progress) throws IOException {
    result.writeCsv(out);
  }

  private Json json(SweepResult.Failure failure) {
    return new Json()
        .put("row", failure.point())
        .put("column", result.sweep().measures().get(failure.measure()).label())
        .put("undefined", failure.undefined())
        .put("reason", failure.reason());
  }

  private double[] row(int point) {
    return DoubleStream.concat(
            Arrays.stream(result.coordinates(point)),
            IntStream.range(0, result.sweep().measures().size())
                .mapToDouble(measure -> result.value(point, measure)))
        .toArray();
  }

  private String range(int measure) {
    DoubleSummaryStatistics values =
        IntStream.range(0, result.size())
            .mapToDouble(point -> result.value(point, measure))
            .filter(Double::isFinite)
            .summaryStatistics();
    return values.getCount() == 0
        ? "no value at any point"
        : Shown.number(values.getMin()) + " to " + Shown.number(values.getMax());
  }
}

package org.epifront.workflow.internal.kind.sweep;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epifront.calibration.SweepResult;
import org.epifront.model.Model;
import org.epifront.model.experiment.Measure;
import org.epifront.model.result.Dataset;
import org.epifront.report.DatasetViews;
import org.epifront.report.document.SectionBuilder;
import org.epifront.report.figure.FigureSet;
import org.epifront.report.internal.results.SweepFigures;
import org.epifront.workflow.Presentation;
import org.epifront.workflow.internal.show.Json;
import org.epifront.workflow.internal.show.Shown;
import org.jspecify.annotations.Nullable;

/** The table of a sweep, and the points that have no value. */
record SweepPresentation(Model model, Dataset dataset, SweepResult result) implements Presentation {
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
    } else if (result.size() > 0) {
      section.add(DatasetViews.table("", dataset.table()));
    }
  }

  @Override
  public Map<String, @Nullable Object> json() {
    return new Json()
        .put("columns", result.columns())
        .put("rows", IntStream.range(0, result.size()).mapToObj(this::row).toList())
        .put("shard", result.shard().toString())
        .put("failures", result.failures().stream().map(this::json).toList())
        .map();
  }

  @Override
  public FigureSet figures() {
    return new SweepFigures(model, result);
  }

  private Json json(SweepResult.Failure failure) {
    return new Json()
        .put("row", failure.point())
        .put("column", result.sweep().measures().get(failure.measure()).label())
        .put("undefined", failure.undefined())
        .put("reason", failure.reason());
  }

  private double[] row(int point) {
    return dataset.columns().stream().mapToDouble(column -> column.get(point)).toArray();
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

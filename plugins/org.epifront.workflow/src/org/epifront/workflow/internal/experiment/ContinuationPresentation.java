package org.epifront.workflow.internal.experiment;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.epifront.analysis.Bifurcations;
import org.epifront.analysis.Bifurcations.SpecialPoint;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.io.CsvWriter;
import org.epifront.report.Gallery;
import org.epifront.report.document.SectionBuilder;
import org.epifront.workflow.internal.show.Json;
import org.epifront.workflow.internal.show.Shown;
import org.epifront.workflow.internal.show.Tables;

/** The branches of equilibria along one parameter, and the points where they change. */
public record ContinuationPresentation(Model model, Bifurcations result, List<String> caveats)
    implements Presentation {
  @Override
  public void describe(SectionBuilder section) {
    var shown = new Shown(model);
    for (SpecialPoint point : result.points()) {
      section.fact(
          "Bifurcation at " + result.parameter(),
          shown.as(result.parameter(), point.at().parameter()) + ": " + nature(shown, point));
    }
    if (result.points().isEmpty()) {
      section.fact("Bifurcations", "none found");
    }
    section
        .warnings(caveats)
        .text(
            "Method: pseudo-arclength continuation, for %s from %s to %s. Branches followed: %s."
                .formatted(
                    result.parameter(),
                    Shown.number(result.from()),
                    Shown.number(result.to()),
                    result.branches().size()));
  }

  @Override
  public void describe(Json json) {
    json.put("parameter", result.parameter())
        .put("points", result.points().stream().map(this::json).toList())
        .put(
            "branches",
            result.branches().stream()
                .map(
                    branch ->
                        new Json()
                            .put("kind", branch.kind().label())
                            .put("samples", branch.samples().stream().map(this::json).toList()))
                .toList())
        .put("notes", caveats);
  }

  @Override
  public Gallery gallery() {
    return Gallery.of(model, result);
  }

  @Override
  public void writeCsv(Writer out, Progress progress) throws IOException {
    var csv = new CsvWriter(out);
    csv.header(
        Stream.of(
                List.of(result.parameter()),
                model.stateNames(),
                List.of("r0", "branch", "kind", "stability", "bifurcation"))
            .flatMap(List::stream)
            .toList());
    int number = 0;
    for (Bifurcations.Branch branch : result.branches()) {
      number++;
      for (Bifurcations.Sample sample : branch.samples()) {
        csv.numbers(sample.parameter());
        for (double value : sample.state()) {
          csv.numbers(value);
        }
        csv.numbers(sample.r0(), number)
            .text(branch.kind().label())
            .text(sample.stability().label())
            .text(bifurcationAt(sample))
            .endRow();
      }
    }
  }

  private String bifurcationAt(Bifurcations.Sample sample) {
    return result.points().stream()
        .filter(point -> point.at().equals(sample))
        .map(point -> point.type().label())
        .findFirst()
        .orElse("");
  }

  private static String nature(Shown shown, SpecialPoint point) {
    return point.type().label()
        + (point.direction() == null ? "" : ", " + point.direction().label())
        + (Double.isNaN(point.period()) ? "" : ", period " + shown.time(point.period()))
        + (Double.isNaN(point.at().r0()) ? "" : ", where R0 is " + Shown.number(point.at().r0()));
  }

  private Json json(SpecialPoint point) {
    return json(point.at())
        .put("type", point.type())
        .put("direction", point.direction())
        .put("period", point.period());
  }

  private Json json(Bifurcations.Sample sample) {
    List<String> names = model.stateNames();
    return new Json()
        .put("value", sample.parameter())
        .put("r0", sample.r0())
        .put("stability", sample.stability())
        .put("state", Json.keyed(Tables.indices(names.size()), names::get, sample.state()::get));
  }
}

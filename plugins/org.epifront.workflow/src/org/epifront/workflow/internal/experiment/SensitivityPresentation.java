package org.epifront.workflow.internal.experiment;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import org.epifront.calibration.SensitivityResult;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Sensitivity;
import org.epifront.model.source.Diagnostic;
import org.epifront.report.Gallery;
import org.epifront.report.document.SectionBuilder;
import org.epifront.workflow.internal.show.Json;
import org.epifront.workflow.internal.show.Shown;
import org.epifront.workflow.internal.show.Tables;

/** The parameters in order of their influence on each measure. */
public record SensitivityPresentation(SensitivityResult result) implements Presentation {
  @Override
  public void describe(SectionBuilder section) {
    for (SensitivityResult.Ranking ranking : result.rankings()) {
      ranking.effects().stream()
          .findFirst()
          .ifPresent(
              top -> section.fact("Largest index for " + ranking.measure(), top.parameter()));
    }
    section.notes(result.diagnostics());
    for (SensitivityResult.Ranking ranking : result.rankings()) {
      Tables.add(
          section,
          "%s has the median %s, and 95%% of its %s samples lie from %s:"
              .formatted(
                  ranking.measure(),
                  Shown.number(ranking.spread().value()),
                  ranking.samples(),
                  Limits95.range(ranking.spread())),
          List.of("Parameter", sobol() ? "First-order index" : "PRCC", "Total index"),
          ranking.effects(),
          effect ->
              List.of(
                  effect.parameter(),
                  Limits95.text(effect.index()),
                  Optional.ofNullable(effect.total()).map(Limits95::text).orElse("")));
    }
    section.text(
        "%s The model was evaluated at %s points, from seed %s."
            .formatted(result.method(), result.runs(), result.sensitivity().seed()));
  }

  @Override
  public void describe(Json json) {
    json.put("method", result.sensitivity().method())
        .put("runs", result.runs())
        .put("seed", result.sensitivity().seed())
        .put(
            "indices",
            Json.keyed(
                result.rankings(),
                SensitivityResult.Ranking::measure,
                r -> Json.keyed(r.effects(), SensitivityResult.Effect::parameter, this::json)));
  }

  @Override
  public List<Diagnostic> diagnostics() {
    return result.diagnostics();
  }

  @Override
  public Gallery gallery() {
    return Gallery.of(result);
  }

  @Override
  public void writeCsv(Writer out, Progress progress) throws IOException {
    result.writeCsv(out);
  }

  private Json json(SensitivityResult.Effect effect) {
    var json = new Json().put(sobol() ? "firstOrder" : "prcc", Limits95.json(effect.index()));
    return effect.total() == null ? json : json.put("total", Limits95.json(effect.total()));
  }

  private boolean sobol() {
    return result.sensitivity().method() == Sensitivity.Method.SOBOL;
  }
}

package org.epifront.workflow.internal.experiment;

import java.io.IOException;
import java.io.Writer;
import java.util.stream.Collectors;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Wave;
import org.epifront.report.Gallery;
import org.epifront.report.document.SectionBuilder;
import org.epifront.simulation.wave.Front;
import org.epifront.simulation.wave.Grid;
import org.epifront.simulation.wave.Speeds;
import org.epifront.simulation.wave.WaveResult;
import org.epifront.workflow.internal.show.Json;
import org.epifront.workflow.internal.show.Shown;

/** The three speeds of a wave, and how it was run. */
public record WavePresentation(WaveResult result) implements Presentation {
  @Override
  public void describe(SectionBuilder section) {
    var shown = new Shown(result.model());
    Speeds speeds = result.speeds();
    section
        .fact("Speed in theory", shown.speed(speeds.theory().orElse(Double.NaN)))
        .fact("Speed on this grid", shown.speed(speeds.grid().orElse(Double.NaN)))
        .fact("Measured speed", shown.speed(speeds.measured().orElse(Double.NaN)) + settled())
        .fact("Front of " + result.front().tracked(), result.front().fate().label())
        .fact(
            "Grid",
            "%s points, %s steps, on the %s kernel"
                .formatted(size(), result.steps(), result.kernel()));
    result.notes().forEach(section::info);
    section.text(
        "Method: %s, with %s and dt = %s; %s stored times."
            .formatted(
                result.wave().method() == Wave.Method.FTCS ? "FTCS" : "implicit",
                result.grid().axes().stream()
                    .map(axis -> "d" + axis.name() + " = " + shown.length(axis.step()))
                    .collect(Collectors.joining(", ")),
                shown.time(result.step()),
                result.frames().count()));
  }

  @Override
  public void describe(Json json) {
    Speeds speeds = result.speeds();
    Front front = result.front();
    json.put(
            "speed",
            new Json()
                .put("theory", speeds.theory())
                .put("grid", speeds.grid())
                .put("measured", speeds.measured())
                .put("settled", speeds.settled())
                .put("regime", speeds.regime()))
        .put(
            "front",
            new Json()
                .put("tracked", front.tracked())
                .put("fate", front.fate())
                .put("direction", front.direction())
                .put("pulse", front.pulse())
                .put("circular", front.circular())
                .put("t", front.times())
                .put("position", front.positions()))
        .put("method", result.wave().method())
        .put("kernel", result.kernel())
        .put("dt", result.step())
        .put("steps", result.steps())
        .put(
            "axes",
            Json.keyed(
                result.grid().axes(),
                Grid.Axis::name,
                axis -> new Json().put("points", axis.points()).put("step", axis.step())))
        .put("notes", result.notes());
  }

  @Override
  public Gallery gallery() {
    return Gallery.of(result);
  }

  @Override
  public void writeCsv(Writer out, Progress progress) throws IOException {
    result.writeCsv(out, progress);
  }

  private String settled() {
    if (result.speeds().measured().isEmpty()) {
      return "";
    }
    return result.speeds().settled() ? " (settled)" : " (not settled)";
  }

  private String size() {
    return result.grid().axes().stream()
        .map(axis -> String.valueOf(axis.points()))
        .collect(Collectors.joining(" by "));
  }
}

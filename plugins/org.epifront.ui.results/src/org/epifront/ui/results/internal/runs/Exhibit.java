package org.epifront.ui.results.internal.runs;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epifront.report.Gallery;
import org.epifront.report.Overlay;
import org.epifront.report.document.Section;
import org.epifront.report.figure.Figure;

/**
 * What the Results view shows of a run. It is made off the UI thread.
 *
 * @param figures with the compared runs laid over those that allow it
 * @param running whether the run went on when the figures were made; it may have ended since
 * @param excuse why there was no figure then
 */
record Exhibit(
    List<Figure> figures,
    List<String> quantities,
    Section summary,
    boolean running,
    String excuse) {
  static final Exhibit NONE =
      new Exhibit(List.of(), List.of(), new Section("", List.of()), false, "");

  static Exhibit of(ExperimentRun run, List<String> chosen, List<ExperimentRun> compared) {

    // Read first, so that figures of some frames are never taken for those of the whole run.
    boolean running = run.status() == ExperimentRun.RunStatus.RUNNING;
    String excuse = run.excuse();
    Optional<Gallery> gallery = run.gallery();
    Map<ExperimentRun, List<Figure>> others = new LinkedHashMap<>();
    for (ExperimentRun other : compared) {
      other.result().ifPresent(result -> others.put(other, result.gallery().figures(chosen)));
    }
    return new Exhibit(
        gallery.map(own -> own.figures(chosen)).orElse(List.of()).stream()
            .map(figure -> overlaid(run, figure, others))
            .toList(),
        gallery.map(Gallery::quantities).orElse(List.of()),
        run.summary(),
        running,
        excuse);
  }

  private static Figure overlaid(
      ExperimentRun run, Figure figure, Map<ExperimentRun, List<Figure>> others) {
    List<Overlay.Layer> layers = new ArrayList<>(List.of(new Overlay.Layer(run.name(), figure)));
    others.forEach(
        (other, figures) ->
            figures.stream()
                .filter(theirs -> theirs.title().equals(figure.title()))
                .findFirst()
                .ifPresent(theirs -> layers.add(new Overlay.Layer(other.name(), theirs))));
    return Overlay.of(layers);
  }
}

package org.epifront.workflow;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epifront.calibration.FitResult;
import org.epifront.dsl.ModelReader;
import org.epifront.model.Lazy;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.io.AtomicFiles;
import org.epifront.model.source.Diagnostic;
import org.epifront.report.Gallery;
import org.epifront.report.document.Section;
import org.epifront.report.document.SectionBuilder;
import org.epifront.report.figure.Figure;
import org.epifront.simulation.wave.WaveResult;
import org.epifront.workflow.internal.experiment.Presentation;
import org.epifront.workflow.internal.show.Json;
import org.jspecify.annotations.Nullable;

/**
 * A finished experiment, in every form that is shown or saved. Close it to free a wave's frames.
 */
public final class ExperimentResult implements AutoCloseable {
  private final CheckedModel checked;
  private final Experiment experiment;
  private final Presentation presentation;
  private final Lazy<Gallery> gallery;

  ExperimentResult(CheckedModel checked, Experiment experiment, Presentation presentation) {
    this.checked = checked;
    this.experiment = experiment;
    this.presentation = presentation;
    this.gallery = new Lazy<>(presentation::gallery);
  }

  public CheckedModel checked() {
    return checked;
  }

  public Experiment experiment() {
    return experiment;
  }

  /**
   * The result itself, if it has this type: {@code Trajectory}, {@code WaveResult}, {@code
   * EnsembleResult}, {@code FitResult}, {@code SweepResult}, {@code SensitivityResult} or {@code
   * Bifurcations}.
   */
  public <T> Optional<T> result(Class<T> type) {
    return Optional.of(presentation.result()).filter(type::isInstance).map(type::cast);
  }

  /** The numbers, methods and caveats, without figures. */
  public Section section() {
    var section = new SectionBuilder(title(experiment));
    presentation.describe(section);
    return section.build();
  }

  /** Those that the report prints. The main one comes first. */
  public List<Figure> figures() {
    return gallery().printed();
  }

  /** Every figure, for any choice of states. */
  public Gallery gallery() {
    return gallery.get();
  }

  /** The keys of the command line's JSON, with values as in {@link Findings}. */
  public Map<String, @Nullable Object> json() {
    var json = new Json().put("experiment", experiment.name()).put("kind", experiment.keyword());
    presentation.describe(json);
    return json.put("diagnostics", CheckOperation.json(diagnostics(), checked.source())).map();
  }

  /** The findings of the run that have a code and a place in the model's text. */
  public List<Diagnostic> diagnostics() {
    return presentation.diagnostics();
  }

  /**
   * For a fit, the values that reproduce it as a scenario: the estimates, and whatever the
   * overrides of the run had changed.
   */
  public Map<String, Double> fittedValues() {
    Map<String, Double> values =
        checked.overrides().changedValues(ModelReader.read(checked.source()));
    result(FitResult.class).orElseThrow().estimates().forEach(e -> values.put(e.name(), e.value()));
    return values;
  }

  /** Writes the file whole or not at all, and never over the model or its data. */
  public void writeCsv(Path file, Progress progress) throws IOException {
    Destination.check(file, checked);
    progress.begin("Writing " + file.getFileName());
    AtomicFiles.writeText(file, out -> presentation.writeCsv(out, progress));
  }

  @Override
  public void close() {
    result(WaveResult.class).ifPresent(WaveResult::close);
  }

  static String title(Experiment experiment) {
    return experiment.getClass().getSimpleName() + " " + experiment.name();
  }
}

package org.epifront.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.epifront.report.document.Section;
import org.epifront.workflow.internal.show.Headlines;
import org.epifront.workflow.internal.show.Json;
import org.jspecify.annotations.Nullable;

/** The main job: analyses a model, runs every experiment, and writes CSV files and the report. */
public final class RunOperation {
  /**
   * What the job gave.
   *
   * @param json the analysis, with each experiment under {@code experiments}
   * @param files the CSV files, then the report
   * @param failures one for each experiment that failed; the others were still run
   */
  public record Summary(
      Map<String, @Nullable Object> json, List<Path> files, List<Diagnostic> failures) {}

  private final CheckedModel checked;
  private final RunOptions options;
  private final Progress progress;
  private final Consumer<Section> listener;
  private final List<ExperimentResult> results = new ArrayList<>();
  private final List<Diagnostic> failures = new ArrayList<>();
  private final List<Path> files = new ArrayList<>();

  private RunOperation(
      CheckedModel checked, RunOptions options, Progress progress, Consumer<Section> listener) {
    this.checked = checked;
    this.options = options;
    this.progress = progress;
    this.listener = listener;
  }

  /** {@code mers-results} for {@code mers.epi}, relative to the working directory. */
  public static Path defaultFolder(Path model) {
    return Path.of(String.valueOf(model.getFileName()).replaceFirst("\\.[^.]*$", "") + "-results");
  }

  /** The listener gets the headlines of the analysis, and of each experiment as it ends. */
  public static Summary run(
      CheckedModel checked,
      Path folder,
      RunOptions options,
      Consumer<Section> listener,
      Progress progress)
      throws IOException {
    return new RunOperation(checked, options, progress, listener)
        .run(folder.resolve("report.html"), Optional.of(folder));
  }

  /** The same job with the report as its only file. */
  public static Summary report(
      CheckedModel checked, Path report, RunOptions options, Progress progress) throws IOException {
    return new RunOperation(checked, options, progress, section -> {})
        .run(report, Optional.empty());
  }

  private Summary run(Path report, Optional<Path> tables) throws IOException {
    Model model = checked.runnable();
    Destination.check(report, checked);
    Findings analysis = AnalyzeOperation.analyze(model, progress);
    listener.accept(Headlines.of(model.title(), analysis.section()));
    try {
      for (Experiment experiment : model.experiments()) {
        attempt(experiment, tables);
      }
      progress.begin("Writing the report");
      ReportOperation.write(checked, analysis, results, failures, report, progress);
      files.add(report);
      var json = new Json();
      analysis.json().forEach(json::put);
      json.put(
          "experiments", Json.keyed(results, r -> r.experiment().name(), ExperimentResult::json));
      return new Summary(json.map(), List.copyOf(files), List.copyOf(failures));
    } finally {
      results.forEach(ExperimentResult::close);
    }
  }

  private void attempt(Experiment experiment, Optional<Path> tables) throws IOException {
    Optional<Path> table = tables.map(folder -> folder.resolve(experiment.name() + ".csv"));
    if (table.isPresent()) {
      Destination.check(table.get(), checked);
    }
    try {
      ExperimentResult result = ExperimentOperation.run(checked, experiment, options, progress);
      results.add(result);
      Section section = result.section();
      listener.accept(Headlines.of(section.title(), section));
      if (table.isPresent()) {
        result.writeCsv(table.get(), progress);
        files.add(table.get());
      }
    } catch (ModelException e) {
      Diagnostic cause = e.diagnostic();
      String stale =
          table
              .filter(Files::exists)
              .map(file -> " " + file.getFileName() + " is from an earlier run.")
              .orElse("");
      failures.add(
          Diagnostic.error(
              cause.code(),
              experiment.title() + " failed. " + cause.message() + stale,
              cause.span().equals(Span.NONE) ? experiment.span() : cause.span()));
    }
  }
}

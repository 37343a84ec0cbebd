package org.epifront.ui.results.internal.runs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Experiment;
import org.epifront.report.Overlay;
import org.epifront.ui.editor.internal.UiThread;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.Overrides;
import org.jspecify.annotations.Nullable;

/** The runs and scenarios that can be laid over a run. A scenario is run when it is ticked. */
final class Comparisons {
  /** A run, or else a scenario that has not been run on this text. */
  private record ComparedRun(@Nullable ExperimentRun run, Overrides overrides) {
    ComparedRun(ExperimentRun run) {
      this(run, run.checked().overrides());
    }
  }

  private final CheckList<ComparedRun> list;
  private final Set<ComparedRun> starting = new HashSet<>();
  private @Nullable ExperimentRun base;

  Comparisons(Composite parent, Runnable changed) {
    list =
        new CheckList<>(
            parent,
            "Compare with",
            "Lay other runs of this kind, or scenarios, over the figure",
            Overlay.MOST_RUNS - 1,
            () -> {
              startScenarios();
              changed.run();
            });
  }

  boolean isEmpty() {
    return list.isEmpty();
  }

  List<ExperimentRun> ticked() {
    return list.ticked().stream().flatMap(candidate -> Stream.ofNullable(candidate.run)).toList();
  }

  void update(ExperimentRun shown) {
    if (!shown.equals(base)) {
      base = shown;
      starting.clear();
      list.setTicked(List.of());
    }
    List<ExperimentRun> alike =
        Runs.all().stream()
            .filter(
                run ->
                    !run.equals(shown)
                        && run.experiment().keyword().equals(shown.experiment().keyword()))
            .toList();
    List<ComparedRun> candidates = new ArrayList<>();
    List<ComparedRun> ticked = new ArrayList<>(list.ticked());
    for (Overrides variant : variants(shown)) {
      var unrun = new ComparedRun(null, variant);
      Optional<ExperimentRun> existing =
          alike.stream().filter(run -> isVariant(run, shown, variant)).findFirst();
      if (existing.isEmpty()) {
        candidates.add(unrun);
      } else {
        starting.remove(unrun);
        Collections.replaceAll(ticked, unrun, new ComparedRun(existing.get()));
      }
    }
    alike.forEach(run -> candidates.add(new ComparedRun(run)));
    list.setItems(candidates, this::label);
    list.setTicked(ticked.stream().filter(candidates::contains).distinct().toList());
  }

  private String label(ComparedRun candidate) {
    ExperimentRun run = candidate.run;
    if (run != null) {
      return run.nameBeside(Objects.requireNonNullElse(base, run));
    }
    return Objects.requireNonNullElse(candidate.overrides.scenario(), "no scenario");
  }

  /** The run's own settings under each other scenario, and under none. */
  private static List<Overrides> variants(ExperimentRun run) {
    if (!run.comparesScenarios()) {
      return List.of();
    }
    Overrides own = run.checked().overrides();
    return Stream.concat(
            Stream.of(new Overrides(null, own.assignments())),
            run.checked().runnable().scenarios().stream()
                .map(scenario -> new Overrides(scenario.name(), own.assignments())))
        .filter(variant -> !variant.equals(own))
        .toList();
  }

  private static boolean isVariant(ExperimentRun run, ExperimentRun of, Overrides variant) {
    return run.status() != ExperimentRun.RunStatus.STOPPED
        && run.checked().overrides().equals(variant)
        && run.experiment().name().equals(of.experiment().name())
        && run.checked().source().text().equals(of.checked().source().text());
  }

  private void startScenarios() {
    ExperimentRun of = base;
    for (ComparedRun candidate : list.ticked()) {
      if (of != null && candidate.run == null && starting.add(candidate)) {
        String name = label(candidate);
        RunJob.start(
            "Running " + name, "Cannot run " + name, progress -> run(of, candidate, progress));
      }
    }
  }

  private void run(ExperimentRun of, ComparedRun unrun, Progress progress) {
    CheckedModel checked =
        CheckOperation.check(of.checked().source(), unrun.overrides, Progress.NONE);
    Optional<Experiment> block =
        checked.model().flatMap(model -> model.experiment(of.experiment().name()));
    var run = new ExperimentRun(checked, block.orElse(of.experiment()));
    Runs.add(run);
    run.execute(progress);
    // If it was stopped at once, update() has never seen it running.
    UiThread.later(() -> starting.remove(unrun));
  }
}

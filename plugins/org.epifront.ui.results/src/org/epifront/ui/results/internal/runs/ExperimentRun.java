package org.epifront.ui.results.internal.runs;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.epifront.report.Gallery;
import org.epifront.report.document.Block;
import org.epifront.report.document.Section;
import org.epifront.simulation.internal.dataset.FrameDataset;
import org.epifront.simulation.wave.Frames;
import org.epifront.ui.editor.Failures;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.ExperimentOperation;
import org.epifront.workflow.ExperimentResult;
import org.epifront.workflow.RunOptions;
import org.epifront.workflow.internal.kind.ExperimentKinds;
import org.jspecify.annotations.Nullable;

/** One run of an experiment, from its start until it is removed. Any thread may use it. */
public final class ExperimentRun {
  /** How far a run has come. */
  enum RunStatus {
    RUNNING,
    FINISHED,
    FAILED,
    STOPPED
  }

  private static final AtomicInteger NUMBERS = new AtomicInteger();

  /** The progress bar shows whole percents. */
  private static final double PROGRESS_STEP = 0.01;

  private final int number = NUMBERS.incrementAndGet();
  private final CheckedModel checked;
  private final Experiment experiment;
  private volatile RunStatus status = RunStatus.RUNNING;
  private volatile @Nullable Frames frames;
  private volatile @Nullable ExperimentResult result;
  private volatile String failure = "";
  private volatile double fraction;
  private volatile boolean stopping;
  private boolean discarded;
  private boolean toured;

  public ExperimentRun(CheckedModel checked, Experiment experiment) {
    this.checked = checked;
    this.experiment = experiment;
  }

  /** Does the work on the calling thread. */
  public void execute(Progress outer) {
    try {
      RunOptions options =
          RunOptions.DEFAULT.withFrames(
              (stored, frame) -> {
                frames = stored;
                Runs.changed();
              });
      finish(ExperimentOperation.run(checked, experiment, options, watched(outer)));
    } catch (CancellationException e) {
      status = RunStatus.STOPPED;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError e) {
      Span place = e instanceof ModelException fault ? fault.diagnostic().span() : Span.NONE;
      failure =
          (place.equals(Span.NONE) ? "" : "Line " + checked.source().line(place.offset()) + ": ")
              + Failures.describe(e);
      status = RunStatus.FAILED;
    } finally {
      frames = null;
      Runs.changed();
    }
  }

  private synchronized void finish(ExperimentResult finished) {
    result = finished;
    status = RunStatus.FINISHED;
    if (discarded) {
      finished.close();
    }
  }

  private Progress watched(Progress outer) {
    return new Progress() {
      @Override
      public boolean isCancelled() {
        return stopping || outer.isCancelled();
      }

      @Override
      public void begin(String task) {
        outer.begin(task);
      }

      @Override
      public void report(double done) {
        outer.report(done);
        if (Math.abs(done - fraction) >= PROGRESS_STEP) {
          fraction = done;
          Runs.changed();
        }
      }
    };
  }

  /** True the first time only: a wave plays of its own accord once. */
  synchronized boolean claimTour() {
    boolean first = !toured;
    toured = true;
    return first;
  }

  void stop() {
    stopping = true;
  }

  /** Stops it, and frees its frames. */
  synchronized void discard() {
    stop();
    discarded = true;
    result().ifPresent(ExperimentResult::close);
  }

  CheckedModel checked() {
    return checked;
  }

  Experiment experiment() {
    return experiment;
  }

  /** False if the kind's plug-in has been removed. */
  boolean comparesScenarios() {
    return ExperimentKinds.all().stream()
        .anyMatch(kind -> kind.keyword().equals(experiment.keyword()) && kind.comparesScenarios());
  }

  RunStatus status() {
    return status;
  }

  double fraction() {
    return fraction;
  }

  Optional<ExperimentResult> result() {
    return Optional.ofNullable(result);
  }

  /** Changes whenever there is something new to draw. */
  List<Object> version() {
    Frames live = frames;
    return List.of(number, status, live == null ? 0 : live.count());
  }

  /** The numbers and caveats, or the reason for a failure. Not for the UI thread. */
  Section summary() {
    List<Block> reason =
        status == RunStatus.FAILED
            ? List.of(new Block.Note(Diagnostic.Severity.ERROR, failure))
            : List.of();
    return result().map(ExperimentResult::section).orElse(new Section("", reason));
  }

  /** Not for the UI thread. */
  Optional<Gallery> gallery() {
    Frames live = frames;
    if (status == RunStatus.RUNNING && live != null) {
      return Optional.of(
          ExperimentResult.of(checked, experiment, FrameDataset.of(live).build()).gallery());
    }
    return result().map(ExperimentResult::gallery);
  }

  /** Why there is no figure. */
  String excuse() {
    return switch (status) {
      case RUNNING -> "Running...";
      case STOPPED -> "The run was stopped.";
      case FAILED -> "The run failed. " + failure;
      case FINISHED -> "This run has nothing to draw. Its summary says why.";
    };
  }

  /** Such as {@code 3. front (no_quarantine)}, for a legend. */
  String name() {
    String changes = checked.overrides().label();
    return number + ". " + experiment.name() + (changes.isEmpty() ? "" : " (" + changes + ")");
  }

  /** A name for a narrow list, that starts with what sets this run apart from another. */
  String nameBeside(ExperimentRun other) {
    if (status != RunStatus.FINISHED
        || !checked.source().file().equals(other.checked.source().file())) {
      return title();
    }
    boolean variant =
        experiment.name().equals(other.experiment.name()) && !checked.overrides().isEmpty();
    return variant ? number + ". " + checked.overrides().label() : name();
  }

  /** The name, the file and how it ended, for a list. */
  String title() {
    String file = checked.source().file().map(path -> " in " + path.getFileName()).orElse("");
    return name()
        + file
        + (status == RunStatus.FINISHED ? "" : ", " + status.name().toLowerCase(Locale.ROOT));
  }
}

package org.epifront.ui.results.internal.runs;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Wave;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.epifront.report.Gallery;
import org.epifront.report.document.Block;
import org.epifront.report.document.Section;
import org.epifront.simulation.wave.Frames;
import org.epifront.ui.editor.Failures;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.ExperimentOperation;
import org.epifront.workflow.ExperimentResult;
import org.epifront.workflow.RunOptions;
import org.jspecify.annotations.Nullable;

/** One run of an experiment, from its start until it is removed. Any thread may use it. */
public final class Run {
  /** How far a run has come. */
  enum Stage {
    RUNNING,
    FINISHED,
    FAILED,
    STOPPED
  }

  private static final AtomicInteger NUMBERS = new AtomicInteger();

  private final int number = NUMBERS.incrementAndGet();
  private final CheckedModel checked;
  private final Experiment experiment;
  private volatile Stage stage = Stage.RUNNING;
  private volatile @Nullable Frames frames;
  private volatile @Nullable ExperimentResult result;
  private volatile String failure = "";
  private volatile double fraction;
  private volatile boolean stopping;
  private boolean discarded;
  private boolean toured;

  public Run(CheckedModel checked, Experiment experiment) {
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
      stage = Stage.STOPPED;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError e) {
      Span place = e instanceof ModelException fault ? fault.diagnostic().span() : Span.NONE;
      failure =
          (place.equals(Span.NONE) ? "" : "Line " + checked.source().line(place.offset()) + ": ")
              + Failures.describe(e);
      stage = Stage.FAILED;
    } finally {
      frames = null;
      Runs.changed();
    }
  }

  private synchronized void finish(ExperimentResult finished) {
    result = finished;
    stage = Stage.FINISHED;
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
        if (Math.abs(done - fraction) >= 0.01) {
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

  Stage stage() {
    return stage;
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
    return List.of(number, stage, live == null ? 0 : live.count());
  }

  /** The numbers and caveats, or the reason for a failure. Not for the UI thread. */
  Section summary() {
    List<Block> reason =
        stage == Stage.FAILED
            ? List.of(new Block.Note(Diagnostic.Severity.ERROR, failure))
            : List.of();
    return result().map(ExperimentResult::section).orElse(new Section("", reason));
  }

  /** Not for the UI thread. */
  Optional<Gallery> gallery() {
    Frames live = frames;
    if (stage == Stage.RUNNING && live != null && experiment instanceof Wave wave) {
      return Optional.of(Gallery.of(checked.runnable(), wave, live));
    }
    return result().map(ExperimentResult::gallery);
  }

  /** Why there is no figure. */
  String excuse() {
    return switch (stage) {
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
  String nameBeside(Run other) {
    if (stage != Stage.FINISHED || !checked.source().file().equals(other.checked.source().file())) {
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
        + (stage == Stage.FINISHED ? "" : ", " + stage.name().toLowerCase(Locale.ROOT));
  }
}

package org.epifront.ui.launch.internal.run;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.editor.internal.UiThread;
import org.epifront.ui.results.Results;
import org.epifront.workflow.CheckedModel;

/** Checks a model, runs one experiment, and hands what comes of it to the Results view. */
public final class RunJob extends Job {
  /** The jobs that the Stop button cancels. */
  public static final Object FAMILY = new Object();

  private final RunSettings settings;

  RunJob(RunSettings settings) {
    super(settings.title());
    this.settings = settings;
    RunState.watch(this);
  }

  @Override
  public boolean belongsTo(Object family) {
    return FAMILY.equals(family);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    var progress = new JobProgress(this, monitor);
    String title = "Cannot run " + settings.model().getFileName();
    try {
      CheckedModel checked = settings.check(ModelSources.read(settings.model()), progress);
      Optional<String> refusal = settings.refusal(checked);
      if (refusal.isPresent()) {
        revealFirstError(checked);
        Failures.show(title, refusal.get());
      } else {
        RunHandler.remember(settings);
        Results.run(checked, settings.find(checked.runnable()).orElseThrow(), progress);
        progress.checkCancelled();
      }
    } catch (CancellationException e) {
      return Status.CANCEL_STATUS;
    } catch (RuntimeException | OutOfMemoryError e) {
      Failures.show(title, e);
    }
    return Status.OK_STATUS;
  }

  private void revealFirstError(CheckedModel checked) {
    checked.diagnostics().stream()
        .filter(Diagnostic::isError)
        .map(Diagnostic::span)
        .findFirst()
        .filter(span -> !span.equals(Span.NONE))
        .ifPresent(
            span ->
                UiThread.later(
                    () -> ModelFiles.openModel(settings.model()).ifPresent(m -> m.reveal(span))));
  }
}

package org.epifront.ui.launch.internal.run;

import java.util.Optional;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.model.ILaunchConfigurationDelegate;
import org.epifront.model.Progress;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.editor.internal.UiThread;
import org.epifront.ui.results.Results;
import org.epifront.ui.results.internal.runs.RunJob;
import org.epifront.workflow.CheckedModel;

/** Checks a model, runs one experiment, and hands what comes of it to the Results view. */
public final class ExperimentLaunch implements ILaunchConfigurationDelegate {
  @Override
  public void launch(
      ILaunchConfiguration configuration, String mode, ILaunch launch, IProgressMonitor monitor)
      throws CoreException {
    RunSettings settings = RunSettings.read(configuration);
    RunJob.start(settings.title(), failureTitle(settings), progress -> run(settings, progress));
    // There is no process for the launch to stand for.
    DebugPlugin.getDefault().getLaunchManager().removeLaunch(launch);
  }

  private static void run(RunSettings settings, Progress progress) {
    CheckedModel checked = settings.check(ModelSources.read(settings.model()), progress);
    Optional<String> refusal = settings.refusal(checked);
    if (refusal.isPresent()) {
      Span error =
          checked.diagnostics().stream()
              .filter(Diagnostic::isError)
              .map(Diagnostic::span)
              .findFirst()
              .orElse(Span.NONE);
      if (!error.equals(Span.NONE)) {
        UiThread.later(
            () -> ModelFiles.openModel(settings.model()).ifPresent(m -> m.reveal(error)));
      }
      Failures.show(failureTitle(settings), refusal.get());
    } else {
      RunHandler.remember(settings);
      Results.run(checked, settings.find(checked.runnable()).orElseThrow(), progress);
      progress.checkCancelled();
    }
  }

  private static String failureTitle(RunSettings settings) {
    return "Cannot run " + settings.model().getFileName();
  }
}

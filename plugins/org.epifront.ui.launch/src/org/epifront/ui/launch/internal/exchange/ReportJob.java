package org.epifront.ui.launch.internal.exchange;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.launch.internal.run.JobProgress;
import org.epifront.ui.launch.internal.run.RunJob;
import org.epifront.ui.launch.internal.run.RunState;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.RunOperation;
import org.epifront.workflow.RunOptions;

/** Runs every experiment and writes the report, while the user works on. */
final class ReportJob extends Job {
  private final CheckedModel checked;
  private final Path report;

  ReportJob(CheckedModel checked, Path report) {
    super("Report of " + checked.runnable().name());
    this.checked = checked;
    this.report = report;
    RunState.watch(this);
  }

  @Override
  public boolean belongsTo(Object family) {
    return RunJob.FAMILY.equals(family);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    try {
      RunOperation.Summary summary =
          RunOperation.report(checked, report, RunOptions.DEFAULT, new JobProgress(this, monitor));
      String failures =
          summary.failures().stream()
              .map(failure -> "\n\n" + failure.message())
              .collect(Collectors.joining());
      ExportedDialog.announce("The report is in " + report + "." + failures, "Open Report", report);
    } catch (CancellationException e) {
      return Status.CANCEL_STATUS;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      Failures.show("Cannot write the report", e);
    }
    return Status.OK_STATUS;
  }
}

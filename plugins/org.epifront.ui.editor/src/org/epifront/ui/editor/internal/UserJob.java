package org.epifront.ui.editor.internal;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.epifront.ui.editor.Failures;

/** Work in the background whose failure is told to the user, in a dialog with the given title. */
public class UserJob extends Job {
  /** What the job does. */
  @FunctionalInterface
  public interface Task<P> {
    void run(P progress) throws IOException, CoreException;
  }

  private final String failureTitle;
  private final Task<IProgressMonitor> task;

  public UserJob(String name, String failureTitle, Task<IProgressMonitor> task) {
    super(name);
    this.failureTitle = failureTitle;
    this.task = task;
  }

  @Override
  protected final IStatus run(IProgressMonitor monitor) {
    try {
      task.run(monitor);
    } catch (CancellationException | OperationCanceledException e) {
      return Status.CANCEL_STATUS;
    } catch (IOException | CoreException | RuntimeException | OutOfMemoryError e) {
      Failures.show(failureTitle, e);
    }
    return Status.OK_STATUS;
  }
}

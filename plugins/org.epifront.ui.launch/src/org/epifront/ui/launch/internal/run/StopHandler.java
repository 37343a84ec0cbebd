package org.epifront.ui.launch.internal.run;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.jobs.Job;
import org.epifront.ui.results.internal.runs.RunJob;
import org.jspecify.annotations.Nullable;

/** Run > Stop. */
public final class StopHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    Job.getJobManager().cancel(RunJob.FAMILY);
    return null;
  }
}

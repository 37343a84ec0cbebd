package org.epifront.ui.results.internal.runs;

import org.epifront.model.Progress;
import org.epifront.ui.editor.internal.UserJob;

/** Work that runs experiments. It shows the time that is left, and the Stop button cancels it. */
public final class RunJob extends UserJob {
  public static final Object FAMILY = new Object();

  private RunJob(String name, String failureTitle, Task<Progress> task) {
    super(
        name,
        failureTitle,
        monitor -> task.run(new JobProgress(getJobManager().currentJob(), monitor)));
  }

  public static void start(String name, String failureTitle, Task<Progress> task) {
    var job = new RunJob(name, failureTitle, task);
    RunState.watch(job);
    job.schedule();
  }

  @Override
  public boolean belongsTo(Object family) {
    return FAMILY.equals(family);
  }
}

package org.epifront.ui.results.internal.runs;

import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.epifront.model.Progress;
import org.epifront.model.TimeLeft;

/** Shows progress in a job's monitor, with the time that is left in the job's name. */
final class JobProgress implements Progress {
  private static final int TICKS = 1000;
  private static final long SECOND = 1_000_000_000L;

  private final Job job;
  private final String name;
  private final IProgressMonitor monitor;
  private TimeLeft timeLeft = new TimeLeft();
  private long began = System.nanoTime();
  private long estimated = began;
  private int ticks;

  JobProgress(Job job, IProgressMonitor monitor) {
    this.job = job;
    this.name = job.getName();
    this.monitor = monitor;
    monitor.beginTask("", TICKS);
  }

  @Override
  public boolean isCancelled() {
    return monitor.isCanceled();
  }

  @Override
  public synchronized void begin(String task) {
    began = System.nanoTime();
    estimated = began;
    ticks = 0;
    timeLeft = new TimeLeft();
    job.setName(name);
    monitor.beginTask("", TICKS);
    monitor.subTask(task);
  }

  @Override
  public synchronized void report(double fraction) {
    int reached = (int) (fraction * TICKS);
    long now = System.nanoTime();
    double left = timeLeft.update((double) (now - began) / SECOND, fraction);
    if (fraction > 0 && now - estimated > SECOND) {
      estimated = now;
      job.setName(TimeLeft.text(left) + ": " + name);
    }
    if (reached > ticks) {
      monitor.worked(reached - ticks);
      ticks = reached;
    }
  }
}

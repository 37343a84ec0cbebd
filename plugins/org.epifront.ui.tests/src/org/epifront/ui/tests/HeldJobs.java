package org.epifront.ui.tests;

import java.util.HashSet;
import java.util.Set;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;

/** Keeps the jobs of some names from starting, as a busy machine may, so that a race is certain. */
public final class HeldJobs extends JobChangeAdapter {
  private final Set<String> names;
  private final Set<Job> held = new HashSet<>();
  private boolean released;

  private HeldJobs(Set<String> names) {
    this.names = names;
  }

  /** Holds them while the steps run. The steps must meet at least one, or the name is wrong. */
  public static void during(Set<String> names, Runnable steps) {
    var hold = new HeldJobs(names);
    Job.getJobManager().addJobChangeListener(hold);
    try {
      steps.run();
      Ide.waitUntil("one of " + names + " is held", hold::holdsAny);
    } finally {
      Job.getJobManager().removeJobChangeListener(hold);
      hold.release().forEach(Job::wakeUp);
    }
  }

  @Override
  public synchronized void aboutToRun(IJobChangeEvent event) {
    if (!released && names.contains(event.getJob().getName())) {
      held.add(event.getJob());
      event.getJob().sleep();
    }
  }

  private synchronized boolean holdsAny() {
    return !held.isEmpty();
  }

  private synchronized Set<Job> release() {
    released = true;
    return held;
  }
}

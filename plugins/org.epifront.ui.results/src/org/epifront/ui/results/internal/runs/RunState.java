package org.epifront.ui.results.internal.runs;

import java.util.Map;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.ui.AbstractSourceProvider;
import org.eclipse.ui.ISources;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.services.ISourceProviderService;
import org.epifront.ui.editor.internal.UiThread;

/** Tells the workbench whether anything runs, which enables the Stop button. */
public final class RunState extends AbstractSourceProvider {
  private static final String RUNNING = "org.epifront.running";

  /** Call it before the job is scheduled. */
  static void watch(Job job) {
    job.addJobChangeListener(
        new JobChangeAdapter() {
          @Override
          public void scheduled(IJobChangeEvent event) {
            announce();
          }

          @Override
          public void running(IJobChangeEvent event) {
            announce();
          }

          @Override
          public void done(IJobChangeEvent event) {
            announce();
          }
        });
  }

  private static void announce() {
    UiThread.later(
        () -> {
          var sources = PlatformUI.getWorkbench().getService(ISourceProviderService.class);
          if (sources != null && sources.getSourceProvider(RUNNING) instanceof RunState state) {
            state.fireSourceChanged(ISources.WORKBENCH, state.getCurrentState());
          }
        });
  }

  @Override
  public Map<String, Boolean> getCurrentState() {
    return Map.of(RUNNING, Job.getJobManager().find(RunJob.FAMILY).length > 0);
  }

  @Override
  public String[] getProvidedSourceNames() {
    return new String[] {RUNNING};
  }

  @Override
  public void dispose() {}
}

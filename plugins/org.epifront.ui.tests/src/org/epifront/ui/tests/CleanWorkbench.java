package org.epifront.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.epifront.ui.launch.internal.run.RunJob;
import org.epifront.ui.results.internal.runs.Runs;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Fails a workbench test if anything logs an error during it, or if it leaves a dialog open.
 * Afterwards it stops all runs, closes the editors unsaved, and deletes the test's files.
 */
public final class CleanWorkbench implements BeforeEachCallback, AfterEachCallback {
  private static final List<IStatus> ERRORS = new CopyOnWriteArrayList<>();

  private Watchdog watchdog;

  private final ILogListener listener =
      (status, plugin) -> {
        if (status.matches(IStatus.ERROR)) {
          ERRORS.add(status);
        }
      };

  @Override
  public void beforeEach(ExtensionContext context) {
    ERRORS.clear();
    watchdog = new Watchdog(context.getDisplayName());
    Platform.addLogListener(listener);
    Dialogs.watch();
    Ide.page().getWorkbenchWindow().getShell().forceActive();
  }

  @Override
  public void afterEach(ExtensionContext context) throws CoreException {
    List<String> dialogs;
    try {
      Job.getJobManager().cancel(RunJob.FAMILY);
      Ide.waitUntil("the runs end", () -> Job.getJobManager().find(RunJob.FAMILY).length == 0);
      Runs.clear();
      Ide.page().closeAllEditors(false);
      Ide.flush();
      for (IProject project : ResourcesPlugin.getWorkspace().getRoot().getProjects()) {
        project.delete(true, true, null);
      }
      Ide.flush();
    } finally {
      watchdog.cancel();
      dialogs = Dialogs.stopWatching();
      Platform.removeLogListener(listener);
    }
    assertFalse(watchdog.hasBarked(), "The test hung");
    if (!ERRORS.isEmpty()) {
      fail("Errors were logged: " + ERRORS, ERRORS.get(0).getException());
    }
    assertEquals(List.of(), dialogs, "Dialogs that the test did not expect");
  }
}

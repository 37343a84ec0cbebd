package org.epifront.ui.tests;

import java.util.Arrays;
import java.util.Timer;
import java.util.TimerTask;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;

/** Ends a test that hangs in a dialog, and shows what every thread was doing. */
final class Watchdog extends TimerTask {
  private static final Timer TIMER = new Timer("Test watchdog", true);

  private final Display display = Display.getCurrent();
  private final String test;
  private volatile boolean barked;

  Watchdog(String test) {
    this.test = test;
    TIMER.schedule(this, 3L * Ide.PATIENCE_MILLIS);
  }

  boolean hasBarked() {
    return barked;
  }

  @Override
  public void run() {
    barked = true;
    var dump = new StringBuilder(test + " hangs.");
    Thread.getAllStackTraces()
        .forEach(
            (thread, frames) -> {
              dump.append("\nThread ").append(thread.getName());
              Arrays.stream(frames).limit(60).forEach(frame -> dump.append("\n    ").append(frame));
            });
    System.err.println(dump);
    display.asyncExec(
        () ->
            Arrays.stream(Ide.page().getWorkbenchWindow().getShell().getShells())
                .forEach(Shell::dispose));
  }
}

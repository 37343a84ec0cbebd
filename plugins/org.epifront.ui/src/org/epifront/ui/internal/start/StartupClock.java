package org.epifront.ui.internal.start;

import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.epifront.ui.editor.ActiveModel;
import org.epifront.ui.editor.OpenModel;

/**
 * With {@code -Depifront.timeStartup=true}, prints how long after the start of Java the open model
 * was checked and the window was taking input, and quits.
 */
final class StartupClock {
  private StartupClock() {}

  static void watch(Shell shell) {
    if (!Boolean.getBoolean("epifront.timeStartup")) {
      return;
    }
    Display display = shell.getDisplay();
    var pending = new AtomicBoolean(true);
    display.asyncExec(() -> report("Window with the text"));
    ActiveModel.follow(
        shell,
        model -> {
          if (model.flatMap(OpenModel::checked).isPresent() && pending.getAndSet(false)) {
            display.asyncExec(
                () -> {
                  report("Editor usable, with markers");
                  PlatformUI.getWorkbench().close();
                });
          }
        });
  }

  private static void report(String what) {
    double seconds = ManagementFactory.getRuntimeMXBean().getUptime() / 1000.0;
    System.out.printf(Locale.ROOT, "%s: %.1f s%n", what, seconds);
  }
}

package org.epifront.ui.tests;

import static org.junit.jupiter.api.Assertions.fail;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.eclipse.jface.dialogs.ProgressMonitorDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;

/**
 * Answers modal dialogs, which would otherwise block a test. One that no test expects is closed,
 * and fails the test.
 */
public final class Dialogs {
  private static final int MODAL = SWT.APPLICATION_MODAL | SWT.PRIMARY_MODAL | SWT.SYSTEM_MODAL;

  private static final Map<String, Consumer<Shell>> EXPECTED = new HashMap<>();
  private static final List<String> UNEXPECTED = new ArrayList<>();
  private static final Listener SHOWN =
      event -> {
        if (event.widget instanceof Shell shell && (shell.getStyle() & MODAL) != 0) {
          // A timer, since an answer may itself have to wait for events.
          event.display.timerExec(1, () -> answer(shell));
        }
      };

  private Dialogs() {}

  /**
   * Does something that opens a dialog, at once or later, and answers it. The dialog is closed if
   * the answer leaves it open.
   */
  public static void answer(Runnable opener, String title, Consumer<Shell> answer) {
    var done = new CompletableFuture<Boolean>();
    EXPECTED.put(
        title,
        shell -> {
          try {
            answer.accept(shell);
            done.complete(true);
          } catch (RuntimeException | AssertionError e) {
            done.completeExceptionally(e);
          }
        });
    opener.run();
    Ide.waitUntil("the dialog " + title + " is answered", done::isDone);
    done.join();
  }

  /** The words of a dialog, which is then closed. */
  public static String read(Runnable opener, String title) {
    var words = new StringBuilder();
    answer(opener, title, shell -> words.append(Widgets.allText(shell)));
    return words.toString();
  }

  static void watch() {
    Display.getCurrent().addFilter(SWT.Show, SHOWN);
  }

  static void failIfUnexpected() {
    if (!UNEXPECTED.isEmpty()) {
      fail("An unexpected dialog: " + UNEXPECTED.remove(0));
    }
  }

  /** Returns the dialogs that nobody expected. */
  static List<String> stopWatching() {
    Display.getCurrent().removeFilter(SWT.Show, SHOWN);
    List<String> unexpected = List.copyOf(UNEXPECTED);
    UNEXPECTED.clear();
    EXPECTED.clear();
    return unexpected;
  }

  private static void answer(Shell shell) {
    if (shell.isDisposed() || isProgress(shell)) {
      return;
    }
    Consumer<Shell> answer = EXPECTED.remove(shell.getText());
    if (answer == null) {
      UNEXPECTED.add(shell.getText() + ": " + Widgets.allText(shell));
    } else {
      answer.accept(shell);
    }
    if (!shell.isDisposed()) {
      shell.close();
    }
  }

  /** These come and go by themselves, when an operation takes a while. */
  private static boolean isProgress(Shell shell) {
    Object dialog = shell.getData();
    return dialog instanceof ProgressMonitorDialog
        || (dialog != null && dialog.getClass().getSimpleName().equals("BlockedJobsDialog"));
  }
}

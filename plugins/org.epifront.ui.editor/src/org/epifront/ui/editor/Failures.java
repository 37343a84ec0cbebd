package org.epifront.ui.editor;

import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.FileSystemException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.PlatformUI;
import org.epifront.model.internal.fault.Unforeseen;
import org.epifront.model.source.Diagnostic;
import org.epifront.ui.editor.internal.RichText;
import org.epifront.ui.editor.internal.UiThread;
import org.epifront.workflow.Faults;

/** Tells the user, in plain words, that something could not be done. */
public final class Failures {
  private Failures() {}

  /** From now on, every fault of the program or of a plug-in goes to the workspace's log. */
  public static void logUnforeseen() {
    ILog log = ILog.get();
    Unforeseen.listen(fault -> log.error("Unexpected failure", fault));
  }

  /** Shows a dialog soon; any thread may call it. */
  public static void show(String title, String message) {
    UiThread.later(
        () ->
            MessageDialog.openError(
                PlatformUI.getWorkbench().getModalDialogShellProvider().getShell(),
                title,
                RichText.quoted(message).replace("&", "&&")));
  }

  public static void show(String title, Throwable failure) {
    show(title, describe(failure));
  }

  /** What went wrong. A failure that is neither the user's nor the disk's is logged as a bug. */
  public static String describe(Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause != null
        && (failure instanceof InvocationTargetException
            || failure instanceof UncheckedIOException
            || cause instanceof FileSystemException)) {
      return describe(cause);
    }
    if (failure instanceof CoreException eclipse) {
      IStatus[] parts = eclipse.getStatus().getChildren();
      return (parts.length == 0 ? eclipse.getStatus() : parts[0]).getMessage();
    }
    Diagnostic fault = Faults.of(failure);
    if (!fault.code().equals("internal-error")) {
      return fault.message();
    }
    return "This is a fault in Epifront, not in your model.\n\nThe details are in "
        + Platform.getLogFileLocation().toOSString()
        + ".";
  }
}

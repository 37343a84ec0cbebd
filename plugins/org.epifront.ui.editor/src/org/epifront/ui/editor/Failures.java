package org.epifront.ui.editor;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.FileSystemException;
import java.util.Objects;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.PlatformUI;
import org.epifront.model.ModelException;
import org.epifront.model.io.FileProblems;

/** Tells the user, in plain words, that something could not be done. */
public final class Failures {
  private Failures() {}

  /** Shows a dialog soon; any thread may call it. */
  public static void show(String title, String message) {
    PlatformUI.getWorkbench()
        .getDisplay()
        .asyncExec(
            () ->
                MessageDialog.openError(
                    PlatformUI.getWorkbench().getModalDialogShellProvider().getShell(),
                    title,
                    message.replace("&", "&&")));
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
    if (failure instanceof IOException io) {
      return FileProblems.describe(io);
    }
    if (failure instanceof OutOfMemoryError) {
      return "There was not enough memory. Use a coarser grid or store fewer times, or start"
          + " Epifront with more, as in EPIFRONT_OPTS=-Xmx8g.";
    }
    if (failure instanceof ModelException || failure instanceof CoreException) {

      return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }
    ILog.get().error("Unexpected failure", failure);
    return "This is a fault in Epifront, not in your model: "
        + failure
        + "\n\nThe details are in "
        + Platform.getLogFileLocation().toOSString()
        + ".";
  }
}

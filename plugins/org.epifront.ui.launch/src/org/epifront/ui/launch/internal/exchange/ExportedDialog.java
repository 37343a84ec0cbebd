package org.epifront.ui.launch.internal.exchange;

import java.nio.file.Path;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.editor.internal.UiThread;

/** Says what an export has written, and offers to show it. */
final class ExportedDialog {
  private ExportedDialog() {}

  /** Any thread may call it. */
  static void announce(String message, String offer, Path target) {
    ModelFiles.refresh();
    UiThread.later(
        () -> {
          Shell window = PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell();
          String text = message.replace("&", "&&");
          var dialog =
              new MessageDialog(
                  window, "Exported", null, text, MessageDialog.INFORMATION, 1, offer, "Close");
          if (dialog.open() == 0) {
            ModelFiles.showOutside(target);
          }
        });
  }
}

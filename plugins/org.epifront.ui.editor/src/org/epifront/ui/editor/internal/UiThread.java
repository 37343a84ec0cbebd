package org.epifront.ui.editor.internal;

import org.eclipse.ui.PlatformUI;

/** How background work hands its result back. */
public final class UiThread {
  private UiThread() {}

  /**
   * Runs the action soon, unless the workbench has ended. That it is "closing" is no reason to drop
   * it: this holds while Exit asks about unsaved text, and the user may yet cancel.
   */
  public static void later(Runnable action) {
    if (PlatformUI.isWorkbenchRunning()) {
      PlatformUI.getWorkbench().getDisplay().asyncExec(action);
    }
  }
}

package org.epifront.ui.editor.internal;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.operation.IRunnableContext;
import org.epifront.model.Progress;

/** Does a wizard's work off the UI thread, while its dialog shows progress and a Cancel button. */
public final class WizardWork {
  /** The work. */
  @FunctionalInterface
  public interface Work<T> {
    T compute(Progress progress) throws IOException, CoreException;
  }

  private WizardWork() {}

  /** Cancelling gives an {@link InterruptedException}. */
  public static <T> T compute(IRunnableContext dialog, Work<T> work)
      throws InvocationTargetException, InterruptedException {
    List<T> result = new ArrayList<>();
    dialog.run(
        true,
        true,
        monitor -> {
          monitor.beginTask("", IProgressMonitor.UNKNOWN);
          try {
            result.add(work.compute(monitor::isCanceled));
          } catch (CancellationException e) {
            throw new InterruptedException();
          } catch (IOException | CoreException e) {
            throw new InvocationTargetException(e);
          }
        });
    return result.get(0);
  }
}

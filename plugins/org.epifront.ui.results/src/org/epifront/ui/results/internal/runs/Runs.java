package org.epifront.ui.results.internal.runs;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.epifront.model.experiment.Wave;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.ModelFiles;

/** The runs of this session, the newest first. They outlive the view. */
public final class Runs {
  static final String VIEW = "org.epifront.ui.results.results";

  private static final int MOST_RUNS = 30;

  /** A wave holds its frames in memory or on disk. */
  private static final int MOST_WAVES = 8;

  private static final List<Run> ALL = new CopyOnWriteArrayList<>();
  private static final List<Runnable> LISTENERS = new CopyOnWriteArrayList<>();
  private static final AtomicBoolean PENDING = new AtomicBoolean();

  private Runs() {}

  static List<Run> all() {
    return List.copyOf(ALL);
  }

  /** The oldest runs that have ended make room. Any thread may call it. */
  public static synchronized void add(Run run, boolean toFront) {
    ALL.add(0, run);
    Stream.concat(
            all().stream().skip(MOST_RUNS),
            all().stream().filter(old -> old.experiment() instanceof Wave).skip(MOST_WAVES))
        .filter(old -> old.stage() != Run.Stage.RUNNING)
        .forEach(Runs::remove);
    if (toFront) {
      later(() -> reveal(run));
    }
    changed();
  }

  static void remove(Run run) {
    ALL.remove(run);
    run.discard();
    changed();
  }

  public static void clear() {
    ALL.forEach(Runs::remove);
  }

  /** Calls the listener on the UI thread after any change, until the owner is disposed. */
  static void follow(Control owner, Runnable listener) {
    LISTENERS.add(listener);
    owner.addDisposeListener(event -> LISTENERS.remove(listener));
  }

  /** Changes that come faster than the UI thread takes them are told once. */
  static void changed() {
    if (!PENDING.getAndSet(true)) {
      later(
          () -> {
            PENDING.set(false);
            LISTENERS.forEach(Runnable::run);
          });
    }
  }

  private static void reveal(Run run) {
    try {
      if (ModelFiles.page().showView(VIEW, null, IWorkbenchPage.VIEW_CREATE)
          instanceof ResultsView view) {
        ModelFiles.page().bringToTop(view);
        view.select(run);
      }
    } catch (PartInitException e) {
      Failures.show("Cannot show the results", e);
    }
  }

  private static void later(Runnable action) {
    if (PlatformUI.isWorkbenchRunning() && !PlatformUI.getWorkbench().isClosing()) {
      PlatformUI.getWorkbench().getDisplay().asyncExec(action);
    }
  }
}

package org.epifront.ui.results.internal.runs;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Control;
import org.epifront.ui.editor.internal.UiThread;

/** The runs of this session, the newest first. They outlive the view. */
public final class Runs {

  private static final int MOST_RUNS = 30;

  /** A wave holds its frames in memory or on disk. */
  private static final int MOST_WAVES = 8;

  private static final List<ExperimentRun> ALL = new CopyOnWriteArrayList<>();
  private static final List<Runnable> LISTENERS = new CopyOnWriteArrayList<>();
  private static final AtomicBoolean PENDING = new AtomicBoolean();

  private Runs() {}

  static List<ExperimentRun> all() {
    return List.copyOf(ALL);
  }

  /** The oldest runs that have ended make room. Any thread may call it. */
  public static synchronized void add(ExperimentRun run) {
    ALL.add(0, run);
    Stream.concat(
            all().stream().skip(MOST_RUNS),
            all().stream().filter(old -> old.experiment().isSpatial()).skip(MOST_WAVES))
        .filter(old -> old.status() != ExperimentRun.RunStatus.RUNNING)
        .forEach(Runs::remove);

    changed();
  }

  static void remove(ExperimentRun run) {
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
      UiThread.later(
          () -> {
            PENDING.set(false);
            LISTENERS.forEach(Runnable::run);
          });
    }
  }
}

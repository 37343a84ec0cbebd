package org.epifront.ui.results.internal.widgets;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Control;
import org.epifront.model.Progress;
import org.epifront.ui.editor.Failures;
import org.epifront.ui.editor.internal.UiThread;

/**
 * Does the work of one control off the UI thread, one task at a time, and hands the result back on
 * it. Of the tasks that wait, only the newest is done. Call it on the UI thread.
 */
public final class Worker {
  /** A shorter wait goes unremarked, or a warning would flash at each keystroke. */
  private static final int PATIENCE_MILLIS = 600;

  private final Control owner;
  private final Consumer<String> failed;
  private final Job job;
  private final AtomicReference<Optional<Runnable>> next = new AtomicReference<>(Optional.empty());

  /** Tasks of an earlier epoch are cancelled, and their results are dropped. */
  private final AtomicInteger epoch = new AtomicInteger();

  private int submitted;
  private int settled;

  /** A task that fails is reported in words, on the UI thread. */
  public Worker(String name, Control owner, Consumer<String> failed) {
    this.owner = owner;
    this.failed = failed;
    ICoreRunnable runNext = monitor -> next.getAndSet(Optional.empty()).ifPresent(Runnable::run);
    job = Job.createSystem(name, runNext);
    job.setPriority(Job.INTERACTIVE);
    owner.addDisposeListener(event -> cancel());
  }

  /** Cancels the task that is running. */
  public <T> void replace(Function<Progress, T> work, Consumer<T> done) {
    cancel();
    queue(work, done);
  }

  /** Lets the running task finish and show, so that a stream of changes is seen to move. */
  public <T> void queue(Function<Progress, T> work, Consumer<T> done) {
    int own = epoch.get();
    int number = ++submitted;
    Progress progress = () -> epoch.get() != own;
    next.set(Optional.of(() -> deliver(attempt(work, done, progress), progress, number)));
    job.schedule();
  }

  /** Does this in a moment if the task that was given last has not been handed back by then. */
  public void ifSlow(Runnable action) {
    int number = submitted;
    Runnable ifUnsettled =
        () -> {
          if (!owner.isDisposed() && settled < number) {
            action.run();
          }
        };
    owner.getDisplay().timerExec(PATIENCE_MILLIS, ifUnsettled);
  }

  public void cancel() {
    epoch.incrementAndGet();
    next.set(Optional.empty());
    settled = submitted;
  }

  /** Whether the last task has been handed back. */
  public boolean isIdle() {
    return settled == submitted;
  }

  private <T> Runnable attempt(Function<Progress, T> work, Consumer<T> done, Progress progress) {
    try {
      T result = work.apply(progress);
      return () -> done.accept(result);
    } catch (CancellationException e) {
      return () -> {};
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError e) {
      String message = Failures.describe(e);
      return () -> failed.accept(message);
    }
  }

  private void deliver(Runnable action, Progress progress, int number) {
    UiThread.later(
        () -> {
          if (!progress.isCancelled() && !owner.isDisposed()) {
            settled = number;
            action.run();
          }
        });
  }
}

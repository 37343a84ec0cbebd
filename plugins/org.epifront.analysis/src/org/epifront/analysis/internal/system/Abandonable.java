package org.epifront.analysis.internal.system;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.model.Progress;
import org.epifront.model.internal.fault.Unforeseen;

/** Runs work that cannot be interrupted, such as factoring, on a thread that can be left behind. */
public final class Abandonable {
  /** Short enough for a cancellation to feel immediate. */
  private static final int POLL_MILLISECONDS = 50;

  private Abandonable() {}

  /**
   * Waits for the work, or interrupts it and throws {@link CancellationException}.
   *
   * @param result such as "The formula", for the sentence that reports a fault
   */
  public static <T> Outcome<T> await(String result, Progress progress, Supplier<Outcome<T>> work) {
    var task = new FutureTask<>(work::get);
    var thread = new Thread(task, result);
    thread.setDaemon(true);
    thread.start();
    try {
      return waitFor(task, result, progress);
    } finally {
      task.cancel(true);
    }
  }

  private static <T> Outcome<T> waitFor(
      FutureTask<Outcome<T>> task, String result, Progress progress) {
    while (true) {
      try {
        return task.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        progress.checkCancelled();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException();
      } catch (ExecutionException e) {
        progress.checkCancelled();
        return Outcome.undefined(Cause.NO_FORMULA, Unforeseen.explain(result, e));
      }
    }
  }
}

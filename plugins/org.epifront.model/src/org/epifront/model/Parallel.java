package org.epifront.model;

import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Runs numbered, independent tasks on several threads, the caller's among them. Neither the results
 * nor the failure that is thrown depend on the number of threads.
 */
public record Parallel(int threads) {
  /** Tasks recurse through expressions as deep as the caller's thread can. */
  private static final long STACK_BYTES = 16L << 20;

  /** More than any machine has cores; a larger request would only exhaust memory. */
  private static final int MOST_THREADS = 256;

  /** A progress bar shows no finer steps. */
  private static final int MOST_REPORTS = 1000;

  /** Threads wait a minute for more work, since a wave loops thousands of times a second. */
  private static final Executor POOL = Executors.newCachedThreadPool(Parallel::daemon);

  /** A task that uses scratch space. No two tasks with the same worker run at once. */
  @FunctionalInterface
  public interface WorkerTask {
    void run(int worker, int index);
  }

  /** How many threads it uses at most. Workers are numbered from 0. */
  public int workers() {
    return Math.max(1, Math.min(threads, MOST_THREADS));
  }

  /** The results in the order of the tasks. */
  public <T> List<T> map(int count, IntFunction<T> task, Progress progress) {
    var results = new AtomicReferenceArray<T>(count);
    forEach(count, i -> results.set(i, task.apply(i)), progress);
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  /** Returns when no task is running. After a failure, no further task is started. */
  public void forEach(int count, IntConsumer task, Progress progress) {
    int[] done = {0};
    forEach(
        count,
        (worker, i) -> {
          progress.checkCancelled();
          task.accept(i);
          synchronized (done) {
            if (++done[0] == count || done[0] % (1 + count / MOST_REPORTS) == 0) {
              progress.report((double) done[0] / count);
            }
          }
        });
  }

  /** The same without progress, and cheap enough for an inner loop. */
  public void forEach(int count, WorkerTask task) {
    int used = Math.min(workers(), count);
    if (used <= 1) {
      for (int i = 0; i < count; i++) {
        task.run(0, i);
      }
      return;
    }
    var next = new AtomicInteger();
    NavigableMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
    IntConsumer work =
        worker -> {
          for (int i; failures.isEmpty() && (i = next.getAndIncrement()) < count; ) {
            try {
              task.run(worker, i);
            } catch (RuntimeException | Error e) {
              failures.put(i, e);
            }
          }
        };
    List<CompletableFuture<Void>> others =
        IntStream.range(1, used)
            .mapToObj(worker -> CompletableFuture.runAsync(() -> work.accept(worker), POOL))
            .toList();
    work.accept(0);
    others.forEach(CompletableFuture::join);
    Throwable first = failures.isEmpty() ? null : failures.firstEntry().getValue();
    if (first instanceof Error error) {
      throw error;
    }
    if (first instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(null, work, "Epifront worker", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }
}

package org.epifront.model;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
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
  private static final long STACK_BYTES = 16L << 20;
  private static final int MOST_THREADS = 256;

  /** The results in the order of the tasks. */
  public <T> List<T> map(int count, IntFunction<T> task, Progress progress) {
    var results = new AtomicReferenceArray<T>(count);
    forEach(count, i -> results.set(i, task.apply(i)), progress);
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  /** Returns when no task is running. After a failure, no further task is started. */
  public void forEach(int count, IntConsumer task, Progress progress) {
    var batch = new Batch(count, task, progress);
    List<CompletableFuture<Void>> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(Math.min(threads, MOST_THREADS), count); i++) {
      helpers.add(CompletableFuture.runAsync(batch::work, Parallel::start));
    }
    batch.work();
    helpers.forEach(CompletableFuture::join);
    batch.rethrow();
  }

  private static void start(Runnable work) {
    Thread thread = new Thread(null, work, "Epifront worker", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
  }

  private static final class Batch {
    private final int count;
    private final IntConsumer task;
    private final Progress progress;
    private final AtomicInteger next = new AtomicInteger();
    private final NavigableMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
    private int done;

    Batch(int count, IntConsumer task, Progress progress) {
      this.count = count;
      this.task = task;
      this.progress = progress;
    }

    void work() {
      while (failures.isEmpty()) {
        int i = next.getAndIncrement();
        if (i >= count) {
          return;
        }
        try {
          progress.checkCancelled();
          task.accept(i);
          finished();
        } catch (RuntimeException | Error e) {
          failures.put(i, e);
        }
      }
    }

    private synchronized void finished() {
      done++;
      if (done == count || done % (1 + count / 1000) == 0) {
        progress.report((double) done / count);
      }
    }

    void rethrow() {
      Throwable first = failures.isEmpty() ? null : failures.firstEntry().getValue();
      if (first instanceof Error error) {
        throw error;
      }
      if (first instanceof RuntimeException exception) {
        throw exception;
      }
    }
  }
}

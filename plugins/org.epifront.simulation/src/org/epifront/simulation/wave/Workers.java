package org.epifront.simulation.wave;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** The threads of one run. The calling thread is the first of them. */
final class Workers implements AutoCloseable {
  /** One of several pieces of work that do not depend on each other. */
  @FunctionalInterface
  interface Task {
    void run(int worker, int piece);
  }

  private final int count;
  private final ExecutorService pool;

  Workers(int count) {
    this.count = Math.max(1, Math.min(count, 256));
    pool =
        Executors.newFixedThreadPool(
            Math.max(1, this.count - 1),
            work -> {
              Thread thread = new Thread(work, "Epifront wave");
              thread.setDaemon(true);
              return thread;
            });
  }

  int count() {
    return count;
  }

  /** Uses at most so many threads. It returns, or throws, only when all have finished. */
  void run(int pieces, int threads, Task task) {
    int used = Math.min(pieces, Math.min(count, threads));
    if (used <= 1) {
      for (int piece = 0; piece < pieces; piece++) {
        task.run(0, piece);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    CompletableFuture<?>[] others = new CompletableFuture<?>[used - 1];
    Arrays.setAll(
        others, i -> CompletableFuture.runAsync(() -> work(i + 1, next, pieces, task), pool));
    try {
      work(0, next, pieces, task);
    } finally {
      await(CompletableFuture.allOf(others));
    }
  }

  private static void work(int worker, AtomicInteger next, int pieces, Task task) {
    for (int piece = next.getAndIncrement(); piece < pieces; piece = next.getAndIncrement()) {
      task.run(worker, piece);
    }
  }

  private static void await(CompletableFuture<?> all) {
    try {
      all.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}

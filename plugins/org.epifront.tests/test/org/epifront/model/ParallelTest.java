package org.epifront.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void resultsKeepTheirOrder() {
    assertEquals(
        IntStream.range(0, 500).boxed().toList(), new Parallel(4).map(500, i -> i, Progress.NONE));
  }

  @Test
  void theFirstFailureIsThrown() {
    IntConsumer task =
        i -> {
          if (i >= 37) {
            throw new IllegalStateException("task " + i);
          }
        };
    Exception thrown =
        assertThrows(
            IllegalStateException.class, () -> new Parallel(4).forEach(500, task, Progress.NONE));
    assertEquals("task 37", thrown.getMessage());
  }

  @Test
  void cancellationStopsTheTasks() {
    var started = new AtomicInteger();
    assertThrows(
        CancellationException.class,
        () ->
            new Parallel(1).forEach(500, i -> started.incrementAndGet(), () -> started.get() >= 3));
    assertEquals(3, started.get());
  }

  @Test
  void aTaskMayLoopInParallelItself() {
    Parallel parallel = new Parallel(4);
    IntFunction<List<Integer>> row = i -> parallel.map(8, j -> 8 * i + j, Progress.NONE);
    assertEquals(
        IntStream.range(0, 64).boxed().toList(),
        parallel.map(8, row, Progress.NONE).stream().flatMap(List::stream).toList());
  }

  @Test
  void aCancelledLoopReturnsOnlyWhenNoTaskRuns() {
    var started = new AtomicInteger();
    var ended = new AtomicInteger();
    IntConsumer task =
        i -> {
          started.incrementAndGet();
          LockSupport.parkNanos(2_000_000);
          ended.incrementAndGet();
        };
    assertThrows(
        CancellationException.class,
        () -> new Parallel(4).forEach(500, task, () -> started.get() >= 20));
    assertEquals(started.get(), ended.get());
    assertTrue(ended.get() < 24, ended + " tasks ran");
  }

  @Test
  void aWorkerHasItsScratchSpaceToItself() {
    Parallel parallel = new Parallel(4);
    long[] sums = new long[parallel.workers()];
    for (int round = 0; round < 200; round++) {
      parallel.forEach(10_000, (worker, i) -> sums[worker] += i);
    }
    assertEquals(200L * 9_999 * 10_000 / 2, Arrays.stream(sums).sum());
  }
}

package org.epifront.workflow;

import org.epifront.calibration.Shard;
import org.epifront.simulation.wave.FrameListener;

/**
 * How an experiment is run. None of it changes a number.
 *
 * @param threads at least 1
 * @param frames learns of each frame of a wave as it is stored
 * @param shard the part of a sweep to run
 * @param figures whether to compute what only figures show: the effective reproduction number
 */
public record RunOptions(int threads, FrameListener frames, Shard shard, boolean figures) {
  public static final RunOptions DEFAULT =
      new RunOptions(
          Runtime.getRuntime().availableProcessors(), FrameListener.NONE, Shard.WHOLE, true);

  public RunOptions {
    if (threads < 1) {
      throw new IllegalArgumentException("A run needs at least one thread, not " + threads);
    }
  }

  public RunOptions withThreads(int count) {
    return new RunOptions(count, frames, shard, figures);
  }

  public RunOptions withFrames(FrameListener listener) {
    return new RunOptions(threads, listener, shard, figures);
  }

  public RunOptions withShard(Shard part) {
    return new RunOptions(threads, frames, part, figures);
  }

  public RunOptions withoutFigures() {
    return new RunOptions(threads, frames, shard, false);
  }
}

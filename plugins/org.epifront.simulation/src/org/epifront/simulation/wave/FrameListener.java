package org.epifront.simulation.wave;

/**
 * Learns of each frame as a run stores it. It is called on the run's thread, so it must be quick.
 */
@FunctionalInterface
public interface FrameListener {
  FrameListener NONE = (frames, frame) -> {};

  /**
   * The frames become those of the result, or are closed if the run fails or is cancelled. A run
   * that starts again with a smaller step closes them too, and goes on with new ones from frame 0.
   */
  void stored(Frames frames, int frame);
}

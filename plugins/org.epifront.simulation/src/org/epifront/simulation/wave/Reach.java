package org.epifront.simulation.wave;

/**
 * How far a front should get at its predicted speed. Coordinates are on one axis.
 *
 * @param direction 1 towards greater coordinates, -1 towards smaller ones
 * @param start where the front starts
 * @param end where it would be when the run ends, if nothing were in its way
 * @param limit the boundary, or the place where it meets a front from the other side
 * @param toWall whether the limit is the boundary
 * @param arrival the time at which it gets to the limit
 */
public record Reach(
    int axis,
    int direction,
    double start,
    double end,
    double limit,
    boolean toWall,
    double arrival) {

  /** Whether the front gets to the limit before the run ends. */
  public boolean leaves() {
    return direction * (end - limit) > 0;
  }
}

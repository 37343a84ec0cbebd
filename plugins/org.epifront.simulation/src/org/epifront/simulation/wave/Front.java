package org.epifront.simulation.wave;

/**
 * Where the front was over time, at a few hundred times whatever the spacing of the frames.
 *
 * @param tracked the state, or the indexed family whose total is followed
 * @param axis the axis along which it is followed
 * @param direction 1 if it invades towards greater coordinates, -1 if towards smaller ones
 * @param circular whether it spreads from a spot in two dimensions, and is followed along a radius
 * @param pulse whether positions are those of half the peak, not of half the level behind
 * @param times those at which there was a front clear of the boundary; empty if there never was one
 * @param positions coordinates on the axis; on a periodic one they run on past its end
 */
public record Front(
    String tracked,
    int axis,
    int direction,
    boolean circular,
    boolean pulse,
    Fate fate,
    double[] times,
    double[] positions) {

  /** What had become of the front when the run ended. */
  public enum Fate {
    TRAVELLING("still travelling"),
    /** It came close to the boundary, or to a front from the other side. */
    REACHED_WALL("reached the boundary"),
    /** The infection grew by itself in the whole region ahead. */
    OVERTAKEN("overtaken by growth ahead"),
    STOPPED("stopped"),
    DIED("died out"),
    /** No front ever formed. */
    NONE("no front");

    private final String label;

    Fate(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }
}

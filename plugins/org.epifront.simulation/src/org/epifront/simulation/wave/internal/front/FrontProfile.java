package org.epifront.simulation.wave.internal.front;

/**
 * The shape of a front at one time. The level that marks its position is known only when the run is
 * over, so a probe keeps where the profile crosses each of a ladder of levels.
 *
 * @param peak the greatest value on the transect
 * @param behind the value half-way between the transect's origin and the front
 * @param ahead the value at the far end from which the profile is measured; 0 unless it is relative
 * @param clear whether the leading edge is still far from the end of the transect
 * @param crossings the outermost place, in steps along the transect, at which each level is crossed
 * @param slant the tangent of the angle between the transect and the front's normal
 * @param curvature that of the front, positive where it spreads out
 */
record FrontProfile(
    double time,
    double peak,
    double behind,
    double ahead,
    boolean clear,
    double[] crossings,
    double slant,
    double curvature) {

  /** Each level is lower than the one before by a quarter of a halving. */
  static final int RUNGS_PER_HALVING = 4;

  /** Down to 2e-5 of the peak, below any level that is read. */
  static final int RUNGS = 64;

  /** Interpolates the logarithm of the profile, which is nearly straight in a leading edge. */
  static double[] crossings(double[] profile, double peak) {
    double[] crossings = new double[RUNGS];
    int i = profile.length - 1;
    for (int rung = RUNGS - 1; rung >= 0; rung--) {
      double level = peak * Math.pow(2, -(double) rung / RUNGS_PER_HALVING);
      while (i > 0 && profile[i] < level) {
        i--;
      }
      if (i == profile.length - 1 || !(peak > 0)) {
        crossings[rung] = i;
      } else if (profile[i + 1] > 0) {
        crossings[rung] = i + Math.log(profile[i] / level) / Math.log(profile[i] / profile[i + 1]);
      } else {
        crossings[rung] = i + 1 - level / profile[i];
      }
    }
    return crossings;
  }

  /** A bound on the magnitude of the state itself, even where the profile is a difference. */
  double height() {
    return peak + Math.abs(ahead);
  }

  /** NaN if the level is off the ladder. */
  double crossing(double level) {
    double rung = Math.log(peak / level) / Math.log(2) * RUNGS_PER_HALVING;
    if (!(rung >= 0 && rung < RUNGS - 1)) {
      return Double.NaN;
    }
    int above = (int) rung;
    return crossings[above] + (rung - above) * (crossings[above + 1] - crossings[above]);
  }
}

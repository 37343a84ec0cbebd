package org.epifront.analysis;

import java.util.List;

/**
 * The speed of a front that is pulled by its leading edge, in theory or on a grid.
 *
 * @param decayRate k in the leading edge exp(-k x)
 * @param drivers the infected states whose growth and movement set the speed, such as one strain
 * @param mayBePushed whether infection was seen to grow faster than its linearisation; the speed is
 *     then only a lower bound. False is no proof of the opposite.
 */
public record WaveSpeed(double speed, double decayRate, List<String> drivers, boolean mayBePushed) {
  public WaveSpeed {
    drivers = List.copyOf(drivers);
  }
}

package org.epifront.simulation.wave.internal.grid;

import org.epifront.model.ModelException;
import org.epifront.model.State;
import org.epifront.model.io.Numbers;
import org.epifront.simulation.wave.Grid;

/** Refuses a diffusion coefficient that a wave cannot use. */
public final class DiffusionGuard {
  private DiffusionGuard() {}

  /** The point is -1 for a coefficient that is the same everywhere. */
  public static void check(State state, double value, Grid grid, int point) {
    if (!(value >= 0) || Double.isInfinite(value)) {
      throw new ModelException(
          value < 0 ? "negative-diffusion" : "not-finite",
          "The diffusion coefficient of %s is %s%s; it must be finite and 0 or more."
              .formatted(
                  state.name(),
                  Numbers.readable(value),
                  point < 0 ? "" : " near " + grid.describe(point)),
          state.span());
    }
  }
}

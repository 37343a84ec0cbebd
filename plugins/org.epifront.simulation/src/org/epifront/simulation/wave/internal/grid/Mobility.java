package org.epifront.simulation.wave.internal.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.epifront.model.Diffusion;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Movement;
import org.epifront.model.State;
import org.epifront.model.expr.Expr;
import org.epifront.model.io.Numbers;
import org.epifront.simulation.wave.Grid;

/** The one place where waves read how states move. */
public final class Mobility {
  private Mobility() {}

  /** The diffusion coefficient of each state; 0 for one that stays where it is. */
  public static List<Expr> diffusion(Model model) {
    List<Expr> coefficients =
        new ArrayList<>(Collections.nCopies(model.states().size(), Expr.ZERO));
    for (Movement term : model.movements()) {
      coefficients.set(model.stateIndex(term.state()), term.accept(Diffusion::coefficient));
    }
    return coefficients;
  }

  /** The point is -1 for a coefficient that is the same everywhere. */
  public static void checkDiffusion(State state, double value, Grid grid, int point) {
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

package org.epifront.simulation.wave.internal.grid;

import static org.epifront.model.io.Numbers.readable;

import java.math.BigDecimal;
import org.epifront.model.Limits;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.experiment.TimeRange;
import org.epifront.simulation.internal.TimeGrid;
import org.epifront.simulation.wave.Grid;

/** Chooses the times at which a wave stores its fields. */
public final class FrameTimes {
  /** The number of values that a run stores when `every` is left out, at most. */
  private static final double USUAL_VALUES = 3e7;

  // Enough for an animation. Rounding the spacing down can shorten it by 2.5, which is allowed for.
  private static final int FRAMES_OF_A_LINE = 100;
  private static final int FRAMES_OF_A_PLANE = 40;
  private static final double ROUNDING_ALLOWANCE = 2.5;

  /** Each frame ends a batch of steps, so more would only slow the run. */
  private static final int MOST_FRAMES = 1_000_000;

  private FrameTimes() {}

  public static TimeGrid of(Model model, TimeRange range, Grid grid) {
    TimeGrid whole = TimeGrid.whole(model, range);
    double values = (double) grid.points() * model.states().size();
    int usual = grid.dimensions() == 1 ? FRAMES_OF_A_LINE : FRAMES_OF_A_PLANE;
    double wanted = Math.max(2, Math.min(usual, USUAL_VALUES / values));
    double every =
        range.every() == null
            ? wholeSteps(
                StepSizes.roundDown(ROUNDING_ALLOWANCE * whole.duration() / wanted), model, range)
            : StepSizes.positive(model, range.every(), "output spacing", range.span());
    double intervals = StepSizes.count(whole.duration(), every);
    if (intervals >= MOST_FRAMES || (intervals + 1) * values > Limits.STORED_WAVE_VALUES) {
      throw new ModelException(
          "too-large",
          "The run would store %s values at each of %s times; the limits are %s times and %s values in all. Raise `every`."
              .formatted(
                  readable(values),
                  readable(intervals + 1),
                  MOST_FRAMES,
                  readable(Limits.STORED_WAVE_VALUES)),
          range.span());
    }
    return new TimeGrid(
        whole.from(), whole.to(), Math.min(every, whole.duration()), (int) intervals);
  }

  /** A chosen spacing must not make the run shorten a given step. */
  private static double wholeSteps(double spacing, Model model, TimeRange range) {
    if (range.step() == null) {
      return spacing;
    }
    double step = StepSizes.positive(model, range.step(), "time step", range.span());
    double count = StepSizes.count(spacing, step);
    return Double.isFinite(count)
        ? BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(count)).doubleValue()
        : spacing;
  }
}

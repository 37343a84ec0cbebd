package org.epifront.simulation.wave;

import java.math.BigDecimal;
import org.epifront.model.Limits;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.experiment.TimeRange;
import org.epifront.model.io.Numbers;

/** The times at which a wave stores its fields: evenly spaced, with both ends included. */
record Timetable(double from, double to, double every, int intervals) {
  private static final int MOST_FRAMES = 1_000_000;

  /** The number of values that a run stores when `every` is left out, at most. */
  private static final double USUAL_VALUES = 3e7;

  /** Checks the range alone; the result has one interval. */
  static Timetable whole(Model model, TimeRange range) {
    double from = model.evaluate(range.from());
    double to = model.evaluate(range.to());
    if (!(from < to) || !Double.isFinite(to - from)) {
      throw new ModelException(
          "bad-range",
          "The time runs from %s to %s; give finite times, the end after the start."
              .formatted(Numbers.readable(from), Numbers.readable(to)),
          range.span());
    }
    return new Timetable(from, to, to - from, 1);
  }

  static Timetable of(Model model, TimeRange range, Grid grid) {
    Timetable whole = whole(model, range);
    double values = (double) grid.points() * model.states().size();
    double wanted = Math.max(2, Math.min(grid.dimensions() == 1 ? 100 : 40, USUAL_VALUES / values));
    double every =
        range.every() == null
            ? wholeSteps(Steps.roundDown(2.5 * whole.duration() / wanted), model, range)
            : Steps.positive(model, range.every(), "output spacing", range.span());
    double intervals = Steps.count(whole.duration(), every);
    if (intervals >= MOST_FRAMES || (intervals + 1) * values > Limits.STORED_WAVE_VALUES) {
      throw new ModelException(
          "too-large",
          "The run would store %s values at each of %s times; the limits are %s times and %s values in all. Raise `every`."
              .formatted(
                  Numbers.readable(values),
                  Numbers.readable(intervals + 1),
                  MOST_FRAMES,
                  Numbers.readable(Limits.STORED_WAVE_VALUES)),
          range.span());
    }
    return new Timetable(whole.from, whole.to, Math.min(every, whole.duration()), (int) intervals);
  }

  /** A chosen spacing must not make the run shorten a given step. */
  private static double wholeSteps(double spacing, Model model, TimeRange range) {
    if (range.step() == null) {
      return spacing;
    }
    double step = Steps.positive(model, range.step(), "time step", range.span());
    double count = Steps.count(spacing, step);
    return Double.isFinite(count)
        ? BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(count)).doubleValue()
        : spacing;
  }

  double duration() {
    return to - from;
  }

  /** Counts in decimals, so that the third step of 0.1 is 0.3. */
  double time(int frame) {
    if (frame >= intervals) {
      return to;
    }
    BigDecimal elapsed = BigDecimal.valueOf(every).multiply(BigDecimal.valueOf(frame));
    return Math.min(to, BigDecimal.valueOf(from).add(elapsed).doubleValue());
  }
}

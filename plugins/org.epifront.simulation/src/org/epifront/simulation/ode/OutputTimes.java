package org.epifront.simulation.ode;

import static org.epifront.model.io.Numbers.readable;

import java.math.BigDecimal;
import org.epifront.model.Limits;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.experiment.TimeRange;
import org.epifront.numerics.Tolerances;
import org.epifront.simulation.internal.TimeGrid;

/** The times at which a run stores its values: evenly spaced, with both ends included. */
public final class OutputTimes {
  /** Enough for a smooth curve. */
  private static final int LEAST_DEFAULT_ROWS = 200;

  private final double[] times;

  private OutputTimes(double[] times) {
    this.times = times;
  }

  /**
   * Without {@code every}, the spacing is the round number that gives 200 to 500 rows.
   *
   * @param columns how many values are stored at each time
   * @throws ModelException if the range is empty or the output too large to hold
   */
  public static OutputTimes of(Model model, TimeRange range, long columns) {
    TimeGrid whole = TimeGrid.whole(model, range);
    double every =
        range.every() == null ? roundSpacing(whole.duration()) : model.evaluate(range.every());
    if (!(every > 0) || !Double.isFinite(every)) {
      throw new ModelException(
          "bad-range",
          "The output spacing is " + readable(every) + "; give a positive `every`.",
          range.span());
    }
    double intervals =
        Math.max(1, Math.ceil(whole.duration() / every * (1 - Tolerances.ACCUMULATED_ROUNDING)));
    if ((intervals + 1) * (columns + 1) > Limits.STORED_SERIES_VALUES) {
      throw new ModelException(
          "too-large",
          "The run would store %s values at each of %s times, more than %s in all; raise `every`."
              .formatted(
                  columns + 1, readable(intervals + 1), readable(Limits.STORED_SERIES_VALUES)),
          range.span());
    }
    return new OutputTimes(
        new TimeGrid(whole.from(), whole.to(), every, (int) intervals).toArray());
  }

  /** The {@code step} of a range, which bounds the steps of a run; infinity if there is none. */
  public static double longestStep(Model model, TimeRange range) {
    double step = range.step() == null ? Double.POSITIVE_INFINITY : model.evaluate(range.step());
    if (!(step > 0)) {
      throw new ModelException(
          "bad-range",
          "The time step is " + readable(step) + "; give a positive `step`, or none.",
          range.span());
    }
    return step;
  }

  private static double roundSpacing(double span) {
    double most = span / LEAST_DEFAULT_ROWS;
    int exponent = (int) Math.floor(Math.log10(most));
    double leading = most / Math.pow(10, exponent);
    return BigDecimal.valueOf(leading >= 5 ? 5 : leading >= 2 ? 2 : 1, -exponent).doubleValue();
  }

  public int size() {
    return times.length;
  }

  public double get(int row) {
    return times[row];
  }

  public double first() {
    return times[0];
  }

  public double last() {
    return times[times.length - 1];
  }

  /** A copy. */
  public double[] toArray() {
    return times.clone();
  }
}

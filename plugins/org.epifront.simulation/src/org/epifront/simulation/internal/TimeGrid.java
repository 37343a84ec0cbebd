package org.epifront.simulation.internal;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.experiment.TimeRange;
import org.epifront.model.io.Numbers;

/** Evenly spaced times with both ends included; the last interval may be shorter. */
public record TimeGrid(double from, double to, double every, int intervals) {

  /** Checks the range alone; the result has one interval. */
  public static TimeGrid whole(Model model, TimeRange range) {
    double from = model.evaluate(range.from());
    double to = model.evaluate(range.to());
    if (!(from < to) || !Double.isFinite(to - from)) {
      throw new ModelException(
          "bad-range",
          "The time runs from %s to %s; give finite times, the end after the start."
              .formatted(Numbers.readable(from), Numbers.readable(to)),
          range.span());
    }
    return new TimeGrid(from, to, to - from, 1);
  }

  public double duration() {
    return to - from;
  }

  public double[] toArray() {
    return IntStream.rangeClosed(0, intervals).mapToDouble(this::time).toArray();
  }

  /** Counts in decimals, so that the third step of 0.1 is 0.3. */
  public double time(int frame) {
    if (frame >= intervals) {
      return to;
    }
    BigDecimal elapsed = BigDecimal.valueOf(every).multiply(BigDecimal.valueOf(frame));
    return Math.min(to, BigDecimal.valueOf(from).add(elapsed).doubleValue());
  }
}

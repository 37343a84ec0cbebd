package org.epifront.ui.results.internal.parameters;

import java.util.OptionalInt;
import org.epifront.model.io.Numbers;

/**
 * Maps the positions of a slider to values. The middle is a chosen value; the left half falls
 * evenly to zero, and the right half rises in proportion to ten times as much. About zero it runs
 * evenly from 0 to 1.
 */
public record SliderRange(double middle) {
  public static final int STEPS = 400;

  private static final double HALF = STEPS / 2.0;

  /** Enough to tell neighbouring positions apart, and short when written into the model. */
  private static final int DIGITS = 3;

  /** Rounded, but for the middle itself. */
  public double value(int position) {
    if (middle == 0) {
      return position / (double) STEPS;
    }
    double factor = position <= HALF ? position / HALF : Math.pow(10, position / HALF - 1);
    return factor == 1 ? middle : Double.parseDouble(Numbers.rounded(middle * factor, DIGITS));
  }

  /** The nearest position; empty for a value beyond the ends. */
  public OptionalInt position(double value) {
    double factor = value / middle;
    double position =
        middle == 0 ? value * STEPS : factor <= 1 ? factor * HALF : (1 + Math.log10(factor)) * HALF;
    return position >= 0 && position < STEPS + 0.5
        ? OptionalInt.of((int) Math.round(position))
        : OptionalInt.empty();
  }
}

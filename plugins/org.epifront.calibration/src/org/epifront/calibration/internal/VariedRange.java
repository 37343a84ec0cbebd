package org.epifront.calibration.internal;

import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Span;

/** A parameter or an initial value with the numbers between which it may vary. */
public record VariedRange(String name, double from, double to, Span span) {
  /** Throws {@link ModelException} unless the range is finite and not empty. */
  public static VariedRange of(Model model, Bounds bounds) {
    double from = model.evaluate(bounds.from());
    double to = model.evaluate(bounds.to());
    if (!(from < to) || !Double.isFinite(to - from)) {
      throw new ModelException(
          "bad-range",
          "%s runs from %s to %s; give finite bounds, the lower one first."
              .formatted(bounds.name(), Numbers.readable(from), Numbers.readable(to)),
          bounds.span());
    }
    return new VariedRange(bounds.name(), from, to, bounds.span());
  }

  /** The value at a fraction of the way, which is exact at both ends. */
  public double at(double fraction) {
    return fraction >= 1 ? to : Math.min(to, from + fraction * (to - from));
  }
}

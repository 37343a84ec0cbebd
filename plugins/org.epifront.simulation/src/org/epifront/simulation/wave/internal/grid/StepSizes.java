package org.epifront.simulation.wave.internal.grid;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.expr.Expr;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Span;
import org.epifront.numerics.Tolerances;

/** Arithmetic of step sizes. */
public final class StepSizes {
  /** Rounding never excuses more than this share of a step. */
  private static final double MOST_FORGIVEN = 1e-3;

  private StepSizes() {}

  /** The largest of 1, 2 and 5 times a power of ten that does not exceed a positive number. */
  public static double roundDown(double most) {
    BigDecimal digit = cut(most, 1);
    int leading = digit.unscaledValue().intValue();
    return BigDecimal.valueOf(leading >= 5 ? 5 : Math.min(leading, 2), digit.scale()).doubleValue();
  }

  /** A positive number cut to two digits, so that a printed limit is itself within the limit. */
  public static double twoDigits(double most) {
    return cut(most, 2).doubleValue();
  }

  private static BigDecimal cut(double most, int digits) {
    double forgiven = most * (1 + Tolerances.ACCUMULATED_ROUNDING);
    return new BigDecimal(forgiven, new MathContext(digits, RoundingMode.DOWN));
  }

  /** How many equal steps of at most this size cover a length, forgiving round-off. */
  public static double count(double length, double step) {
    double ratio = length / step;
    return Math.max(1, Math.ceil(ratio - Math.min(MOST_FORGIVEN, Tolerances.SAME_VALUE * ratio)));
  }

  public static double positive(Model model, Expr value, String what, Span span) {
    double step = model.evaluate(value);
    if (!(step > 0) || !Double.isFinite(step)) {
      throw new ModelException(
          "bad-range",
          "The %s is %s; give a positive number.".formatted(what, Numbers.readable(step)),
          span);
    }
    return step;
  }
}

package org.epifront.model.io;

import java.math.BigDecimal;
import java.math.MathContext;
import org.hipparchus.util.RyuDouble;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  /** Below it every whole number is exact, and short enough to be written in full. */
  private static final double LARGEST_WHOLE = 1e15;

  /** Numbers from 0.0001 to below ten million are written without an exponent. */
  private static final int LEAST_PLAIN_EXPONENT = -4;

  private static final int LEAST_WRITTEN_EXPONENT = 7;

  private Numbers() {}

  /** Text that reads back to the same double: {@code 5}, {@code 0.25}, {@code 2e-5}. */
  public static String exact(double value) {
    if (isWhole(value)) {
      return Long.toString((long) value);
    }
    String text = Double.toString(value);
    return text.indexOf('E') < 0 ? text : layOut(new BigDecimal(text));
  }

  /** Like {@link #exact}, and seven times as fast, but its first use takes 70 ms. */
  static String exactInBulk(double value) {
    return isWhole(value)
        ? Long.toString((long) value)
        : RyuDouble.doubleToString(value, LEAST_PLAIN_EXPONENT, LEAST_WRITTEN_EXPONENT)
            .replace(".0E", "E")
            .replace('E', 'e');
  }

  /** Rounded to so many significant digits, without trailing zeros. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return layOut(new BigDecimal(value).round(new MathContext(digits)));
  }

  /** Rounded to the five digits that people are shown. */
  public static String readable(double value) {
    return rounded(value, 5);
  }

  private static boolean isWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) < LARGEST_WHOLE;
  }

  private static String layOut(BigDecimal number) {
    BigDecimal bare = number.stripTrailingZeros();
    int exponent = bare.precision() - bare.scale() - 1;
    if (exponent >= LEAST_PLAIN_EXPONENT && exponent < LEAST_WRITTEN_EXPONENT) {
      return bare.toPlainString();
    }
    return bare.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}

package org.epifront.model.io;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Text that reads back to the same double: {@code 5}, {@code 0.25}, {@code 2e-5}. */
  public static String exact(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    String text = Double.toString(value);
    return text.indexOf('E') < 0 ? text : layOut(new BigDecimal(text));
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

  private static String layOut(BigDecimal number) {
    BigDecimal bare = number.stripTrailingZeros();
    int exponent = bare.precision() - bare.scale() - 1;
    if (exponent >= -4 && exponent < 7) {
      return bare.toPlainString();
    }
    return bare.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}

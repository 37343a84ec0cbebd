package org.epifront.model.unit;

import java.math.BigInteger;

/** An exact fraction in lowest terms. Overflow throws {@link ArithmeticException}. */
public record Exponent(long numerator, long denominator) {
  public static final Exponent ONE = new Exponent(1, 1);

  public Exponent {
    if (denominator == 0) {
      throw new ArithmeticException("An exponent divides by zero");
    }
    long divisor =
        BigInteger.valueOf(numerator).gcd(BigInteger.valueOf(denominator)).longValue()
            * Long.signum(denominator);
    numerator /= divisor;
    denominator /= divisor;
  }

  public Exponent plus(Exponent other) {
    return new Exponent(
        Math.addExact(
            Math.multiplyExact(numerator, other.denominator),
            Math.multiplyExact(other.numerator, denominator)),
        Math.multiplyExact(denominator, other.denominator));
  }

  public Exponent times(Exponent other) {
    return new Exponent(
        Math.multiplyExact(numerator, other.numerator),
        Math.multiplyExact(denominator, other.denominator));
  }

  @Override
  public String toString() {
    return denominator == 1 ? Long.toString(numerator) : "(" + numerator + "/" + denominator + ")";
  }
}

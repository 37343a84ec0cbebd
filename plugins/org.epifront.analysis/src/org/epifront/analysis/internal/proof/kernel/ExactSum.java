package org.epifront.analysis.internal.proof.kernel;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A polynomial with rational coefficients in numbered variables, whose powers may be negative. */
record ExactSum(Map<Powers, BigFraction> terms) {
  /** Bounds one product to about a second. */
  private static final int MOST_PRODUCTS = 1_000_000;

  /** The exponent of each variable, without trailing zeros. */
  static final class Powers {
    final int[] exponents;

    Powers(int... exponents) {
      int length = exponents.length;
      while (length > 0 && exponents[length - 1] == 0) {
        length--;
      }
      this.exponents = Arrays.copyOf(exponents, length);
    }

    Powers times(Powers other, int power) {
      int[] all = Arrays.copyOf(exponents, Math.max(exponents.length, other.exponents.length));
      for (int v = 0; v < other.exponents.length; v++) {
        all[v] = Math.addExact(all[v], power * other.exponents[v]);
      }
      return new Powers(all);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Powers powers && Arrays.equals(exponents, powers.exponents);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(exponents);
    }
  }

  static ExactSum of(BigFraction number) {
    return new ExactSum(number.signum() == 0 ? Map.of() : Map.of(new Powers(), number));
  }

  static ExactSum variable(int index) {
    int[] exponents = new int[index + 1];
    exponents[index] = 1;
    return new ExactSum(Map.of(new Powers(exponents), BigFraction.ONE));
  }

  ExactSum plus(ExactSum other) {
    Map<Powers, BigFraction> sum = new LinkedHashMap<>(terms);
    other.terms.forEach((powers, number) -> sum.merge(powers, number, ExactSum::add));
    return new ExactSum(sum);
  }

  ExactSum times(ExactSum other) {
    Rejection.unless(
        (long) terms.size() * other.terms.size() <= MOST_PRODUCTS,
        "An identity has too many terms to be checked.");
    Map<Powers, BigFraction> product = new LinkedHashMap<>();
    terms.forEach(
        (p, a) ->
            other.terms.forEach(
                (q, b) -> product.merge(p.times(q, 1), a.multiply(b), ExactSum::add)));
    return new ExactSum(product);
  }

  /** Of a single term. */
  ExactSum reciprocal() {
    Map.Entry<Powers, BigFraction> term = terms.entrySet().iterator().next();
    return new ExactSum(
        Map.of(new Powers().times(term.getKey(), -1), term.getValue().reciprocal()));
  }

  /** Null takes the term out of its map. */
  private static @Nullable BigFraction add(BigFraction a, BigFraction b) {
    BigFraction sum = a.add(b);
    return sum.signum() == 0 ? null : sum;
  }
}

package org.epifront.analysis.internal.proof.kernel;

import java.util.LinkedHashMap;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;

/** A polynomial over a product of powers of others. Nothing is factored or cancelled. */
record ExactRatio(ExactSum above, Map<ExactSum, Integer> below) {
  static final ExactRatio ONE = of(ExactSum.of(BigFraction.ONE));

  // Zero keeps no divisors, which would swell every sum that it enters.
  ExactRatio {
    below = above.terms().isEmpty() ? Map.of() : below;
  }

  static ExactRatio of(ExactSum sum) {
    return new ExactRatio(sum, Map.of());
  }

  boolean isZero() {
    return above.terms().isEmpty();
  }

  ExactRatio negate() {
    return new ExactRatio(above.times(ExactSum.of(BigFraction.MINUS_ONE)), below);
  }

  ExactRatio plus(ExactRatio other) {
    Map<ExactSum, Integer> common = new LinkedHashMap<>(below);
    other.below.forEach((factor, power) -> common.merge(factor, power, Math::max));
    return new ExactRatio(over(common).plus(other.over(common)), common);
  }

  ExactRatio times(ExactRatio other) {
    Map<ExactSum, Integer> both = new LinkedHashMap<>(below);
    other.below.forEach((factor, power) -> both.merge(factor, power, Integer::sum));
    return new ExactRatio(above.times(other.above), both);
  }

  ExactRatio reciprocal() {
    Rejection.unless(!isZero(), "A divisor is zero.");
    ExactSum top = ONE.over(below);
    return above.terms().size() == 1
        ? of(top.times(above.reciprocal()))
        : new ExactRatio(top, Map.of(above, 1));
  }

  /** The numerator over a multiple of the denominator. */
  private ExactSum over(Map<ExactSum, Integer> multiple) {
    ExactSum top = above;
    for (Map.Entry<ExactSum, Integer> factor : multiple.entrySet()) {
      for (int k = below.getOrDefault(factor.getKey(), 0); k < factor.getValue(); k++) {
        top = top.times(factor.getKey());
      }
    }
    return top;
  }
}

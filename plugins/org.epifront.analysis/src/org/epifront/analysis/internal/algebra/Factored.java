package org.epifront.analysis.internal.algebra;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.system.Undefined;
import org.hipparchus.fraction.BigFraction;

/**
 * A rational function as a number times powers of irreducible polynomials. The form is unique for
 * all practical sizes, and products cost nothing; only sums need an {@link Algebra}.
 */
public record Factored(BigFraction number, Map<Polynomial, Integer> powers) {
  public static final Factored ZERO = of(0);
  public static final Factored ONE = of(1);

  public static Factored of(long number) {
    return new Factored(new BigFraction(number), Map.of());
  }

  /** The decimal that was typed, so that 0.3 and 1 - 0.7 are equal. */
  public static Factored decimal(double number) {
    BigDecimal decimal = BigDecimal.valueOf(number);
    return new Factored(
        new BigFraction(decimal.unscaledValue())
            .multiply(new BigFraction(10).pow(-decimal.scale())),
        Map.of());
  }

  public static Factored of(Polynomial irreducible) {
    return new Factored(BigFraction.ONE, Map.of(irreducible, 1));
  }

  public boolean isZero() {
    return number.signum() == 0;
  }

  /** Whether a factor above the line has several terms. */
  public boolean hasSum() {
    return powers.entrySet().stream().anyMatch(e -> e.getValue() > 0 && e.getKey().size() > 1);
  }

  public Factored times(Factored other) {
    if (isZero() || other.isZero()) {
      return ZERO;
    }
    return new Factored(number.multiply(other.number), combine(other, Integer::sum));
  }

  /** Where a factor is missing, its power is 0. */
  private Map<Polynomial, Integer> combine(Factored other, IntBinaryOperator rule) {
    Map<Polynomial, Integer> all = new LinkedHashMap<>(powers);
    all.putAll(other.powers);
    all.replaceAll(
        (f, power) -> rule.applyAsInt(powers.getOrDefault(f, 0), other.powers.getOrDefault(f, 0)));
    all.values().removeIf(power -> power == 0);
    return all;
  }

  public Factored over(Factored other) {
    return times(other.pow(-1));
  }

  public Factored negate() {
    return new Factored(number.negate(), powers);
  }

  public Factored pow(int exponent) {
    if (isZero() && exponent < 0) {
      throw new Undefined(Cause.NO_FORMULA, "The formula would divide by zero.");
    }
    Map<Polynomial, Integer> all = new LinkedHashMap<>(powers);
    all.replaceAll((factor, power) -> power * exponent);
    return exponent == 0 ? ONE : new Factored(number.pow(exponent), all);
  }

  /** Each factor to the lower of its two powers. */
  public Factored lowest(Factored other) {
    BigInteger a = number.getDenominator();
    BigInteger b = other.number.getDenominator();
    BigFraction unit = new BigFraction(BigInteger.ONE, a.multiply(b).divide(a.gcd(b)));
    return new Factored(unit, combine(other, Math::min));
  }

  /** The factors, above or below the line, that both have. */
  public Factored common(Factored other) {
    IntBinaryOperator shared =
        (p, q) -> p > 0 ? Math.max(0, Math.min(p, q)) : Math.min(0, Math.max(p, q));
    return new Factored(
        number.equals(other.number) ? number.abs() : BigFraction.ONE, combine(other, shared));
  }

  /** One of the two square roots, if they are rational. */
  public Optional<Factored> squareRoot() {
    if (number.signum() < 0 || powers.values().stream().anyMatch(power -> power % 2 != 0)) {
      return Optional.empty();
    }
    Map<Polynomial, Integer> halves = new LinkedHashMap<>(powers);
    halves.replaceAll((factor, power) -> power / 2);
    BigFraction root =
        new BigFraction(number.getNumerator().sqrt(), number.getDenominator().sqrt());
    return root.multiply(root).equals(number)
        ? Optional.of(new Factored(root, halves))
        : Optional.empty();
  }

  public double value(IntToDoubleFunction variables) {
    double value = number.doubleValue();
    for (Map.Entry<Polynomial, Integer> entry : powers.entrySet()) {
      value *= Math.pow(entry.getKey().value(variables), entry.getValue());
    }
    return value;
  }
}

package org.epifront.analysis.internal.algebra;

import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MonomialOrder;
import cc.redberry.rings.poly.multivar.MultivariateDivision;
import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import cc.redberry.rings.poly.multivar.MultivariateGCD;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** An immutable polynomial with whole coefficients in numbered variables, on top of Rings. */
public final class Polynomial {
  // Beyond these numbers of terms and variables, a product or general factoring takes seconds.
  private static final int LARGEST_PRODUCT = 20_000;
  private static final int LARGEST_GENERAL = 30;
  private static final int MOST_GENERAL_VARIABLES = 8;

  private final MultivariatePolynomial<BigInteger> terms;
  private final int hash;

  private Polynomial(MultivariatePolynomial<BigInteger> terms) {
    this.terms = terms;
    int sum = 0;
    for (Monomial<BigInteger> term : terms) {
      sum = 31 * sum + Arrays.hashCode(term.exponents) + term.coefficient.intValue();
    }
    this.hash = sum;
  }

  public static Polynomial one(int variables) {
    return new Polynomial(MultivariatePolynomial.one(variables, Rings.Z, MonomialOrder.GREVLEX));
  }

  /** A variable of the same ring. */
  public Polynomial variable(int index) {
    return new Polynomial(terms.createMonomial(index, 1));
  }

  public int size() {
    return terms.size();
  }

  public boolean isZero() {
    return terms.isZero();
  }

  public boolean isLinear() {
    return terms.degree() <= 1;
  }

  public int degree(int variable) {
    return terms.degree(variable);
  }

  /** Those that occur. */
  public int[] variables() {
    int[] degrees = terms.degrees();
    return IntStream.range(0, degrees.length).filter(v -> degrees[v] > 0).toArray();
  }

  public Polynomial coefficient(int variable, int power) {
    return new Polynomial(terms.coefficientOf(variable, power));
  }

  public Polynomial plus(Polynomial other) {
    return new Polynomial(terms.clone().add(other.terms));
  }

  public Polynomial minus(Polynomial other) {
    return new Polynomial(terms.clone().subtract(other.terms));
  }

  public Polynomial negate() {
    return new Polynomial(terms.clone().negate());
  }

  public Polynomial times(Polynomial other) {
    if ((long) size() * other.size() > LARGEST_PRODUCT) {
      throw Algebra.tooLong();
    }
    return new Polynomial(terms.clone().multiply(other.terms));
  }

  public Polynomial times(java.math.BigInteger factor) {
    return new Polynomial(terms.clone().multiply(new BigInteger(factor)));
  }

  /** Each term as a polynomial of its own. */
  public List<Polynomial> terms() {
    return terms.collection().stream().map(term -> new Polynomial(terms.create(term))).toList();
  }

  /** The terms with a positive coefficient. */
  public Polynomial gains() {
    return new Polynomial(
        terms.create(
            terms.collection().stream().filter(term -> term.coefficient.signum() > 0).toList()));
  }

  public double value(IntToDoubleFunction variables) {
    int[] used = variables();
    double sum = 0;
    for (Monomial<BigInteger> term : terms) {
      double product = term.coefficient.doubleValue();
      for (int v : used) {
        product *= Math.pow(variables.applyAsDouble(v), term.exponents[v]);
      }
      sum += product;
    }
    return sum;
  }

  /** The value over the sum of the terms' absolute values: near 0 where it vanishes. */
  public double relativeValue(IntToDoubleFunction variables) {
    double size = terms().stream().mapToDouble(term -> Math.abs(term.value(variables))).sum();
    return size == 0 ? 0 : value(variables) / size;
  }

  /**
   * As a number times primitive polynomials with a positive leading term. They are irreducible,
   * unless one is long and linear in none of its variables.
   */
  public Factored factor() {
    if (isZero()) {
      return Factored.ZERO;
    }
    Monomial<BigInteger> common = terms.monomialContent();
    Map<Polynomial, Integer> powers = new LinkedHashMap<>();
    for (int v = 0; v < common.exponents.length; v++) {
      if (common.exponents[v] > 0) {
        powers.put(variable(v), common.exponents[v]);
      }
    }
    normalised(terms.clone().divideDegreeVectorOrNull(common)).splitInto(powers);
    java.math.BigInteger content = new java.math.BigInteger(terms.content().abs().toByteArray());
    return new Factored(
        new BigFraction(terms.signumOfLC() < 0 ? content.negate() : content), powers);
  }

  /**
   * General factoring takes seconds in a dozen variables. But rates are linear in most parameters,
   * and a v + b is gcd(a, b) times something irreducible.
   */
  private void splitInto(Map<Polynomial, Integer> powers) {
    int[] variables = variables();
    int[] linear = Arrays.stream(variables).filter(v -> degree(v) == 1).limit(1).toArray();
    if (isLinear() && variables.length > 0) {
      powers.merge(this, 1, Integer::sum);
      return;
    }
    for (int v : linear.length > 0 ? linear : variables) {
      var coefficients =
          IntStream.rangeClosed(0, degree(v)).mapToObj(k -> terms.coefficientOf(v, k));
      var content = MultivariateGCD.PolynomialGCD(coefficients.filter(c -> !c.isZero()).toList());
      if (!content.isConstant()) {
        normalised(content).splitInto(powers);
        normalised(MultivariateDivision.divideExact(terms, content)).splitInto(powers);
        return;
      }
    }
    if (linear.length > 0
        || size() > LARGEST_GENERAL
        || variables.length > MOST_GENERAL_VARIABLES) {
      powers.merge(this, 1, Integer::sum);
    } else if (variables.length > 0) {
      generalFactors().forEach((factor, power) -> powers.merge(factor, power, Integer::sum));
    }
  }

  /** Rings fails on a few polynomials. Such a one stays whole, which is longer but as true. */
  private Map<Polynomial, Integer> generalFactors() {
    try {
      var factors = MultivariateFactorization.Factor(terms.clone());
      Map<Polynomial, Integer> powers = new LinkedHashMap<>();
      for (int k = 0; k < factors.size(); k++) {
        if (!factors.get(k).isConstant()) {
          powers.merge(normalised(factors.get(k)), factors.getExponent(k), Integer::sum);
        }
      }
      return powers;
    } catch (RuntimeException e) {
      return Map.of(this, 1);
    }
  }

  private static Polynomial normalised(MultivariatePolynomial<BigInteger> factor) {
    MultivariatePolynomial<BigInteger> primitive = factor.clone().primitivePart();
    return new Polynomial(primitive.signumOfLC() < 0 ? primitive.negate() : primitive);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polynomial p && hash == p.hash && terms.equals(p.terms);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}

package org.epifront.analysis.internal.proof.local;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.eigen.Determinants;

/** Sums of rational functions whose variables are positive. */
final class Sums {
  /** In terms. The search for the sign of a longer factor can take seconds. */
  private static final int LARGEST_SEARCHED = 20;

  private Sums() {}

  /** Whether the factors with terms of both signs are short enough to search for their signs. */
  static boolean isSearched(Factored function) {
    return mixedFactors(function).stream().allMatch(factor -> factor.size() <= LARGEST_SEARCHED);
  }

  static Determinants<Factored> factored(Algebra algebra) {
    return new Determinants<>(
        Factored.ZERO, Factored.ONE, algebra::add, algebra::subtract, Factored::times);
  }

  /** Sums stay whole, so they may be far longer than what can be factored. */
  static Determinants<Factored> unfactored(Algebra algebra) {
    return new Determinants<>(
        Factored.ZERO,
        Factored.ONE,
        (a, b) -> add(algebra, a, b),
        (a, b) -> add(algebra, a, b.negate()),
        Factored::times);
  }

  static Factored add(Algebra algebra, Factored a, Factored b) {
    if (a.isZero() || b.isZero()) {
      return a.isZero() ? b : a;
    }
    Factored shared = a.lowest(b);
    Polynomial sum = algebra.expand(a.over(shared)).plus(algebra.expand(b.over(shared)));
    if (sum.size() < 2) {
      return shared.times(algebra.factor(sum));
    }
    return shared.times(
        sum.gains().isZero() ? Factored.of(sum.negate()).negate() : Factored.of(sum));
  }

  /** Whether it has terms of both signs. */
  static boolean isMixed(Polynomial polynomial) {
    int gains = polynomial.gains().size();
    return gains > 0 && gains < polynomial.size();
  }

  static List<Polynomial> mixedFactors(Factored function) {
    return function.powers().keySet().stream().filter(Sums::isMixed).toList();
  }

  /** Whether it has no minus at all. */
  static boolean isEvident(Factored function) {
    return function.number().signum() > 0
        && function.powers().keySet().stream().allMatch(factor -> factor.gains().equals(factor));
  }

  /** The one factor with terms of both signs, turned so that what remains has no minus. */
  static Optional<Polynomial> decidingFactor(Factored function) {
    List<Polynomial> mixed = mixedFactors(function);
    return mixed.size() == 1 && function.powers().getOrDefault(mixed.get(0), 0) == 1
        ? Optional.of(function.number().signum() < 0 ? mixed.get(0).negate() : mixed.get(0))
        : Optional.empty();
  }

  /** The terms with a negative coefficient, without their minus. */
  static Polynomial losses(Polynomial polynomial) {
    return polynomial.negate().gains();
  }

  /** The variable as the root of a polynomial that is linear in it. */
  static Factored root(Algebra algebra, Polynomial polynomial, int variable) {
    return algebra
        .factor(polynomial.coefficient(variable, 0))
        .over(algebra.factor(polynomial.coefficient(variable, 1)))
        .negate();
  }

  /** The function with a short sum factored, for printing. */
  static Factored refactored(Algebra algebra, Factored function) {
    Factored result = new Factored(function.number(), Map.of());
    for (Map.Entry<Polynomial, Integer> power : function.powers().entrySet()) {
      result = result.times(algebra.factor(power.getKey()).pow(power.getValue()));
    }
    return result;
  }
}

package org.epifront.analysis.internal.proof.lyapunov;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.model.expr.Expr;

/** A sum of {@link StatePowers}, each with a constant coefficient that is not zero. */
record FluxSum(Algebra algebra, Map<StatePowers, Factored> terms) {
  /** No rate of a model that can be proved has nearly so many terms. */
  private static final int MOST_PRODUCTS = 500;

  static FluxSum of(Algebra algebra, StatePowers powers, Factored coefficient) {
    return new FluxSum(algebra, coefficient.isZero() ? Map.of() : Map.of(powers, coefficient));
  }

  Factored coefficient(StatePowers powers) {
    return terms.getOrDefault(powers, Factored.ZERO);
  }

  FluxSum plus(FluxSum other) {
    Map<StatePowers, Factored> all = new LinkedHashMap<>(terms);
    other.terms.forEach((powers, coefficient) -> all.merge(powers, coefficient, algebra::add));
    all.values().removeIf(Factored::isZero);
    return new FluxSum(algebra, all);
  }

  FluxSum minus(FluxSum other) {
    return plus(other.times(StatePowers.ONE, Factored.of(-1)));
  }

  FluxSum times(StatePowers powers, Factored factor) {
    Map<StatePowers, Factored> all = new LinkedHashMap<>();
    if (!factor.isZero()) {
      terms.forEach((own, coefficient) -> all.put(own.times(powers), coefficient.times(factor)));
    }
    return new FluxSum(algebra, all);
  }

  FluxSum times(FluxSum other) {
    if (terms.size() * other.terms.size() > MOST_PRODUCTS) {
      throw Algebra.tooLong();
    }
    return other.terms.entrySet().stream()
        .map(term -> times(term.getKey(), term.getValue()))
        .reduce(new FluxSum(algebra, Map.of()), FluxSum::plus);
  }

  /** Times {@code powers - 1}. */
  FluxSum timesExcess(StatePowers powers) {
    return times(powers, Factored.ONE).minus(this);
  }

  /** Where each variable is 1. */
  Factored total() {
    return algebra.sum(List.copyOf(terms.values()));
  }

  Stream<Expr> variables() {
    return terms.keySet().stream().flatMap(powers -> powers.powers().keySet().stream());
  }
}

package org.epifront.analysis.internal.invasion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.reading.Expansion;
import org.epifront.model.internal.reading.Monomial;
import org.epifront.model.unit.Unit;
import org.epifront.numerics.Tolerances;

/**
 * The parameters that a model uses as shares of a whole: coverages, efficacies and probabilities.
 * They show by what they leave over, as in {@code 1 - c*e}, {@code 1 - p - q} or {@code A - p*A}.
 */
final class Shares {
  /** Comparing the terms of a rate takes time that grows with their square. */
  private static final int MOST_TERMS = 200;

  private final Model model;
  private final Map<String, Expr> definitions = new HashMap<>();
  private final Predicate<Expr> holdsState;
  private final Expansion expansion;
  private final Set<Expr> remainders = new LinkedHashSet<>();
  private final Set<String> names = new HashSet<>();

  Shares(Model model) {
    this.model = model;
    holdsState = Expansion.holdsState(model, state -> true);
    model.constants().stream()
        .filter(parameter -> !Exprs.names(parameter.value()).isEmpty())
        .forEach(parameter -> definitions.put(parameter.name(), parameter.value()));
    expansion = Expansion.inNames(name -> null);
    Set<Expr> seen = new HashSet<>();
    for (Expr rate : model.rates()) {
      Expr inlined = model.inline(rate);
      search(inlined, seen);
      searchMultipliedOut(expansion.of(inlined));
    }
    definitions.forEach(
        (name, value) -> {
          if (seen.contains(Exprs.name(name)) && isRemainder(value)) {
            addShare(Exprs.name(name));
          }
        });
  }

  /** Inlined expressions that are 0 or more for as long as each share is one. */
  Set<Expr> remainders() {
    return Collections.unmodifiableSet(remainders);
  }

  /** Whether this parameter lies between 0 and 1 by its meaning. */
  boolean includes(String name) {
    return names.contains(name);
  }

  private void search(Expr e, Set<Expr> seen) {
    if (!seen.add(e)) {
      return;
    }
    if (isRemainder(e)) {
      remainders.add(model.inline(e));
      expansion.of(e).forEach((part, number) -> addFactors(part, Expansion.number(number)));
    }
    Expr definition = definitions.get(Exprs.nameOf(e));
    (definition == null ? e.children() : List.of(definition)).forEach(part -> search(part, seen));
  }

  /** Whether it is 1 less some parts, and something is left. */
  private boolean isRemainder(Expr e) {
    Expr whole = e;
    while (Exprs.isCall(whole, Op.SUB)) {
      whole = Exprs.arg(whole, 0);
    }
    return Exprs.isCall(e, Op.SUB)
        && Exprs.is(whole, 1)
        && !holdsState.test(model.inline(e))
        && model.evaluate(e) >= -Tolerances.ACCUMULATED_ROUNDING;
  }

  /** A gain and the losses that are parts of it, as in {@code β*S*I - c*e*β*S*I}. */
  private void searchMultipliedOut(Map<Monomial, Expr> terms) {
    if (terms.size() > MOST_TERMS) {
      return;
    }
    terms.forEach(
        (whole, size) -> {
          if (Expansion.number(size) > 0 && whole.numerator().anyMatch(holdsState.negate())) {
            List<Expr> parts = new ArrayList<>();
            terms.forEach(
                (term, number) -> {
                  Monomial part = term.times(whole, -1);
                  if (isProductOfParameters(part)) {
                    double ratio = Expansion.number(number) / Expansion.number(size);
                    parts.add(part.times(Exprs.num(-ratio)));
                  }
                });
            search(
                parts.stream().reduce(Expr.ONE, (a, b) -> Exprs.call(Op.SUB, a, b)),
                new HashSet<>());
          }
        });
  }

  private boolean isProductOfParameters(Monomial part) {
    return !part.powers().isEmpty()
        && part.powers().entrySet().stream()
            .allMatch(
                factor ->
                    factor.getValue() > 0
                        && factor.getKey() instanceof Expr.Name name
                        && model.constantIndex(name.name()) >= 0);
  }

  /** With a factor above 1 or with a unit, as in a rate times a delay, only the product is one. */
  private void addFactors(Monomial part, double number) {
    Set<Expr> factors = part.powers().keySet();
    if (number == -1
        && isProductOfParameters(part)
        && factors.stream().allMatch(this::canBeShare)) {
      factors.forEach(this::addShare);
    }
  }

  private boolean canBeShare(Expr name) {
    double value = model.evaluate(name);
    Optional<Unit> unit = model.parameter(((Expr.Name) name).name()).map(Parameter::unit);
    return value >= 0 && value <= 1 && unit.orElse(Unit.ONE).equals(Unit.ONE);
  }

  private void addShare(Expr share) {
    names.add(((Expr.Name) share).name());
    remainders.add(Exprs.sub(Expr.ONE, share));
  }
}

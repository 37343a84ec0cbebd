package org.epifront.analysis.internal.proof.existence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/**
 * The equations of an equilibrium, solved for all states but one. Factors that cannot vanish at
 * positive states are dropped. Signs are only guessed here, from the parameters' present values.
 */
final class EquilibriumCurve {
  // In terms. A value that is plainly positive comes first, then one that divides by few unknowns.
  private static final int UNKNOWN_COST = 100;
  private static final int DIVISOR_COST = 1000;
  private static final int SIGN_COST = 10_000;

  /** Terms in an equation. With more, the formulas take seconds to check, and fill many lines. */
  private static final int MOST_TERMS = 50;

  private final Algebra algebra;
  private final int kept;
  private final Map<Integer, String> states = new LinkedHashMap<>();
  private final Map<Expr, Polynomial> open = new LinkedHashMap<>();
  private final Map<String, Factored> values = new LinkedHashMap<>();
  private final Map<String, Expr> solvedFrom = new LinkedHashMap<>();

  private record Choice(Expr source, Polynomial equation, int unknown) {}

  /** Each equation is an expression that is zero. */
  EquilibriumCurve(ProofDraft draft, List<Expr> equations, List<String> unknowns, String last) {
    algebra = draft.algebra();
    algebra.renew();
    unknowns.forEach(state -> states.put(draft.variable(Exprs.name(state)), state));
    kept = draft.variable(Exprs.name(last));
    equations.forEach(e -> keep(e, draft.read(draft.deduction().reduced(e))));
    while (values.size() < unknowns.size() - 1) {
      eliminate(
          open.entrySet().stream()
              .flatMap(e -> choices(e.getKey(), e.getValue()))
              .min(Comparator.comparingInt(this::cost))
              .orElseThrow(EquilibriumCurve::stuck));
    }
    if (Set.copyOf(open.values()).size() != 1) {
      throw stuck();
    }
  }

  private static Undefined stuck() {
    return new Undefined(
        Cause.NO_FORMULA, "The equations of an equilibrium could not be reduced to one unknown.");
  }

  private void keep(Expr source, Factored equation) {
    open.remove(source);
    if (!equation.isZero()) {
      Polynomial vanishing =
          equation.powers().entrySet().stream()
              .filter(e -> e.getValue() > 0)
              .map(Map.Entry::getKey)
              .filter(
                  factor -> unknownsIn(factor).findAny().isPresent() && sign(factor) == Sign.ANY)
              .max(Comparator.comparingInt(Polynomial::size))
              .or(() -> decidedByParameters(equation))
              .filter(factor -> factor.size() <= MOST_TERMS)
              .orElseThrow(EquilibriumCurve::stuck);
      open.put(source, vanishing);
    }
  }

  /** While r0 is below 1, the factor that vanishes above it may have one sign. */
  private Optional<Polynomial> decidedByParameters(Factored equation) {
    return equation.powers().entrySet().stream()
        .filter(e -> e.getValue() > 0)
        .map(Map.Entry::getKey)
        .filter(
            factor -> unknownsIn(factor).findAny().isPresent() && !factor.gains().equals(factor))
        .max(Comparator.comparingInt(Polynomial::size));
  }

  private IntStream unknownsIn(Polynomial polynomial) {
    return Arrays.stream(polynomial.variables()).filter(states::containsKey);
  }

  /** At positive states. */
  private Sign sign(Polynomial polynomial) {
    return unknownsIn(polynomial)
        .boxed()
        .findFirst()
        .map(
            v ->
                IntStream.rangeClosed(0, polynomial.degree(v))
                    .mapToObj(k -> sign(polynomial.coefficient(v, k)))
                    .reduce(Sign.ZERO, Sign::plus))
        .orElseGet(() -> Sign.of(polynomial.value(algebra::value)));
  }

  private Stream<Choice> choices(Expr source, Polynomial equation) {
    return unknownsIn(equation)
        .filter(v -> v != kept && equation.degree(v) == 1)
        .mapToObj(v -> new Choice(source, equation, v));
  }

  private int cost(Choice choice) {
    Polynomial slope = choice.equation.coefficient(choice.unknown, 1);
    Sign value = sign(slope).times(sign(choice.equation.coefficient(choice.unknown, 0))).negate();
    return (value == Sign.POSITIVE ? 0 : SIGN_COST)
        + DIVISOR_COST * (int) unknownsIn(slope).filter(v -> v != kept).count()
        + UNKNOWN_COST * (int) unknownsIn(choice.equation).filter(v -> v != kept).count()
        + choice.equation.size();
  }

  private void eliminate(Choice choice) {
    int v = choice.unknown;
    Factored value = root(choice.equation, v);
    open.remove(choice.source);
    new LinkedHashMap<>(open)
        .forEach((source, e) -> keep(source, algebra.substitute(Factored.of(e), v, value)));
    values.replaceAll((state, earlier) -> algebra.substitute(earlier, v, value));
    values.put(states.getOrDefault(v, ""), value);
    solvedFrom.put(states.getOrDefault(v, ""), choice.source);
  }

  private Factored root(Polynomial linear, int v) {
    return algebra
        .factor(linear.coefficient(v, 0))
        .over(algebra.factor(linear.coefficient(v, 1)))
        .negate();
  }

  /** The state that was not eliminated. */
  String unknown() {
    return states.getOrDefault(kept, "");
  }

  /** Each other state as a function of it. */
  Map<String, Factored> values() {
    return values;
  }

  /** In the order of elimination, the equation that gave each other state. */
  Map<String, Expr> solvedFrom() {
    return solvedFrom;
  }

  /** The equations that are left, all multiples of the polynomial. */
  List<Expr> remaining() {
    return List.copyOf(open.keySet());
  }

  Polynomial polynomial() {
    return open.values().iterator().next();
  }

  /** From the constant one upwards. */
  List<Factored> coefficients() {
    return IntStream.rangeClosed(0, polynomial().degree(kept))
        .mapToObj(k -> algebra.factor(polynomial().coefficient(kept, k)))
        .toList();
  }

  /** A function at the root of a linear polynomial. */
  Factored atRoot(Factored function) {
    return algebra.substitute(function, kept, root(polynomial(), kept));
  }

  /** A function of all states, on the curve. */
  Factored along(Factored function) {
    Factored result = function;
    for (Map.Entry<Integer, String> state : states.entrySet()) {
      Factored value = values.get(state.getValue());
      result = value == null ? result : algebra.substitute(result, state.getKey(), value);
    }
    return result;
  }
}

package org.epifront.analysis.internal.proof.local;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/**
 * Solves the equations of an equilibrium, each for a state or a parameter that it gives without a
 * minus. The names that remain are positive and otherwise nearly free, so a sign that holds at
 * every equilibrium tends to show when a formula is multiplied out. An equation that allows no such
 * solution is not used.
 */
final class EquilibriumRelations {
  // In terms. A sum below the line spreads to every formula.
  private static final int DIVISOR_COST = 3;
  private static final int OTHER_KIND_COST = 100;
  private static final int UNUSED_COST = 1000;

  private final ProofDraft draft;
  private final Algebra algebra;
  private final Set<String> used;
  private final boolean forStates;
  private final Map<Integer, Factored> solved = new LinkedHashMap<>();

  private record Choice(Expr equation, Polynomial factor, int variable, int cost) {}

  /**
   * Takes the steps in a draft that knows the equations.
   *
   * @param used the names in the Jacobian; an equation with another parameter, such as a rate of
   *     births, only gives that parameter
   * @param forStates whether states are solved for sooner than parameters
   */
  EquilibriumRelations(
      ProofDraft draft, List<Expr> equations, Set<String> used, boolean forStates) {
    this.draft = draft;
    this.used = used;
    this.forStates = forStates;
    algebra = draft.algebra();
    // A name in a function or in an assumption stays, or what is known of it would be lost.
    Set<String> kept = new HashSet<>();
    draft.premises().assumptions().forEach(statement -> kept.addAll(Exprs.names(statement)));
    Map<Expr, Factored> open = new LinkedHashMap<>();
    for (Expr equation : equations) {
      Factored value = draft.read(equation);
      open.put(equation, value);
      value.powers().keySet().stream()
          .flatMap(factor -> Arrays.stream(factor.variables()).mapToObj(algebra::meaning))
          .filter(meaning -> !(meaning instanceof Expr.Name))
          .forEach(function -> kept.addAll(Exprs.names(function)));
    }
    while (true) {
      Optional<Choice> best =
          open.entrySet().stream()
              .flatMap(entry -> choices(entry.getKey(), entry.getValue()))
              .filter(choice -> !kept.contains(name(choice.variable)))
              .min(Comparator.comparingInt(Choice::cost));
      if (best.isEmpty()) {
        return;
      }
      Choice choice = best.get();
      open.remove(choice.equation);
      if (draft.solve(choice.equation, List.of(name(choice.variable)))) {
        Factored value = Sums.root(algebra, choice.factor, choice.variable);
        solved.replaceAll((other, own) -> algebra.substitute(own, choice.variable, value));
        open.replaceAll((other, own) -> algebra.substitute(own, choice.variable, value));
        solved.put(choice.variable, value);
      }
    }
  }

  private String name(int variable) {
    return algebra.meaning(variable) instanceof Expr.Name name ? name.name() : "";
  }

  private boolean isParameter(int variable) {
    return draft.premises().parameters().contains(name(variable));
  }

  private Stream<Choice> choices(Expr equation, Factored value) {
    return Sums.decidingFactor(value).stream()
        .flatMap(
            factor -> {
              int[] unused =
                  Arrays.stream(factor.variables())
                      .filter(v -> isParameter(v) && !used.contains(name(v)))
                      .toArray();
              return Arrays.stream(unused.length > 0 ? unused : factor.variables())
                  .filter(v -> !name(v).isEmpty() && isPositiveRoot(factor, v))
                  .mapToObj(
                      v ->
                          new Choice(
                              equation,
                              factor,
                              v,
                              cost(factor, v) + (unused.length > 0 ? UNUSED_COST : 0)));
            });
  }

  private static boolean isPositiveRoot(Polynomial factor, int v) {
    return factor.degree(v) == 1
        && !Sums.isMixed(factor.coefficient(v, 0))
        && !Sums.isMixed(factor.coefficient(v, 1));
  }

  /** A state that is not in the Jacobian costs nothing. */
  private int cost(Polynomial factor, int v) {
    if (!used.contains(name(v))) {
      return 0;
    }
    return factor.coefficient(v, 0).size()
        + DIVISOR_COST * factor.coefficient(v, 1).size()
        + (isParameter(v) == forStates ? OTHER_KIND_COST : 0);
  }

  /** In the names that remain. */
  Factored putInto(Factored function) {
    Factored value = function;
    for (Map.Entry<Integer, Factored> solution : solved.entrySet()) {
      value = algebra.substitute(value, solution.getKey(), solution.getValue());
    }
    return value;
  }

  /** The names in the Jacobian that were solved for, with their values. */
  Map<Expr, Factored> solutions() {
    Map<Expr, Factored> all = new LinkedHashMap<>();
    solved.forEach((variable, value) -> all.put(algebra.meaning(variable), value));
    all.keySet().removeIf(name -> !used.containsAll(Exprs.names(name)));
    return all;
  }
}

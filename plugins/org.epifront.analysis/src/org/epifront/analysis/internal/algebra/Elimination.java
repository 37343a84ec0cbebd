package org.epifront.analysis.internal.algebra;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Exprs;
import org.jspecify.annotations.Nullable;

/**
 * Solves equations for one known solution. The numbers of that solution tell which factor of each
 * equation vanishes, so there are no cases to tell apart. Unknowns are eliminated one at a time,
 * each from an equation that is linear in it.
 */
public final class Elimination {
  /** Beside its terms; well above the error of the numerical solution. */
  private static final double VANISHES = 1e-8;

  // In terms. A length only breaks ties between the numbers of unknowns.
  private static final int UNKNOWN_COST = 1000;
  private static final int DIVISOR_COST = 5000;

  /** Each step of Euclid's algorithm about squares the length of an equation. */
  private static final int MOST_REMAINDERS = 4;

  private final Algebra algebra;
  private final Set<Integer> unknowns;
  private final @Nullable UnaryOperator<Factored> squareRoot;

  private final @Nullable Shorthand shorthand;

  private int kept = -1;
  private int remainders;
  private @Nullable Polynomial lastEquation;

  private record Choice(Polynomial equation, int unknown) {}

  /** The unknowns in terms of one of them, and the polynomial of which that one is a root. */
  public record Reduction(Map<Integer, Factored> values, Polynomial equation) {}

  /**
   * The guiding values of the unknowns must solve the equations. An instance solves once.
   *
   * @param squareRoot if given, the last unknown may solve a quadratic
   * @param shorthand if given, coefficients get names, which saves work but hides common factors
   */
  public Elimination(
      Algebra algebra,
      Collection<Integer> unknowns,
      @Nullable UnaryOperator<Factored> squareRoot,
      @Nullable Shorthand shorthand) {
    this.shorthand = shorthand;
    this.squareRoot = squareRoot;
    this.algebra = algebra;
    this.unknowns = new LinkedHashSet<>(unknowns);
  }

  /** Eliminates all unknowns but one, which the others then hold. */
  public Reduction reduceTo(int unknown, List<Factored> given) {
    kept = unknown;
    Map<Integer, Factored> values = solve(given);
    return new Reduction(values, Objects.requireNonNull(lastEquation));
  }

  public Map<Integer, Factored> solve(List<Factored> given) {
    List<Polynomial> equations =
        given.stream()
            .map(this::collected)
            .filter(e -> !e.isZero())
            .map(this::vanishingFactor)
            .distinct()
            .toList();
    if (unknowns.isEmpty()) {
      return new HashMap<>();
    }
    if (unknowns.equals(Set.of(kept))) {
      lastEquation =
          equations.stream()
              .min(Comparator.comparingInt(e -> e.degree(kept)))
              .orElseThrow(() -> stuck(equations));
      return new HashMap<>();
    }
    int last = unknowns.iterator().next();
    if (squareRoot != null
        && unknowns.size() == 1
        && equations.size() == 1
        && equations.get(0).degree(last) == 2) {
      return new HashMap<>(Map.of(last, quadratic(equations.get(0), last, squareRoot)));
    }
    Choice choice =
        equations.stream()
            .flatMap(this::choices)
            .min(Comparator.comparingInt(this::cost))
            .orElse(null);
    if (choice == null) {
      return solve(lowered(equations));
    }
    int unknown = choice.unknown;
    Factored rest = algebra.factor(choice.equation.coefficient(unknown, 0));
    Factored known = rest.negate().over(algebra.factor(choice.equation.coefficient(unknown, 1)));
    unknowns.remove(unknown);

    Map<Integer, Factored> solution =
        solve(
            equations.stream()
                .filter(e -> !e.equals(choice.equation))
                .map(e -> algebra.substitute(Factored.of(e), unknown, known))
                .toList());
    Factored value = known;
    for (Map.Entry<Integer, Factored> later : solution.entrySet()) {
      value = algebra.substitute(value, later.getKey(), later.getValue());
    }
    solution.put(unknown, shorthand == null ? value : shorthand.shorten(value));
    return solution;
  }

  /** With one step of Euclid's algorithm on two equations that share an unknown. */
  private List<Factored> lowered(List<Polynomial> equations) {
    if (kept < 0 || remainders++ >= MOST_REMAINDERS) {
      throw stuck(equations);
    }
    for (int u : unknowns) {
      List<Polynomial> holding =
          equations.stream()
              .filter(e -> e.degree(u) > 0)
              .sorted(Comparator.comparingInt(e -> e.degree(u)))
              .toList();
      if (u != kept && holding.size() > 1) {
        Polynomial low = holding.get(0);
        Polynomial high = holding.get(1);
        Factored quotient =
            algebra
                .factor(high.coefficient(u, high.degree(u)))
                .over(algebra.factor(low.coefficient(u, low.degree(u))))
                .times(algebra.variable(u).pow(high.degree(u) - low.degree(u)));
        // Names would hide the false factor that a division by unknowns brings in.
        if (shorthand != null
            && quotient.powers().entrySet().stream()
                .anyMatch(e -> e.getValue() < 0 && unknownsIn(e.getKey()).length > 0)) {
          continue;
        }
        Factored rest = algebra.subtract(Factored.of(high), quotient.times(Factored.of(low)));
        return equations.stream().map(e -> e.equals(high) ? rest : Factored.of(e)).toList();
      }
    }
    throw stuck(equations);
  }

  /** What is above the line, with names for its coefficients. */
  private Factored collected(Factored equation) {
    if (shorthand == null) {
      return equation;
    }
    Factored result = new Factored(equation.number(), Map.of());
    for (Map.Entry<Polynomial, Integer> power : equation.powers().entrySet()) {
      if (power.getValue() > 0) {
        result = result.times(shorthand.collect(power.getKey(), unknowns));
      }
    }
    return result;
  }

  /** The unknowns in which an equation is linear, with a slope that does not vanish. */
  private Stream<Choice> choices(Polynomial equation) {
    return Arrays.stream(unknownsIn(equation))
        .filter(u -> u != kept)
        .filter(u -> equation.degree(u) == 1 && residual(equation.coefficient(u, 1)) > VANISHES)
        .mapToObj(unknown -> new Choice(equation, unknown));
  }

  private double residual(Polynomial polynomial) {
    return Math.abs(polynomial.relativeValue(algebra::value));
  }

  private Factored quadratic(Polynomial equation, int unknown, UnaryOperator<Factored> root) {
    Factored twiceA = algebra.factor(equation.coefficient(unknown, 2)).times(Factored.of(2));
    Factored b = algebra.factor(equation.coefficient(unknown, 1));
    Factored c = algebra.factor(equation.coefficient(unknown, 0));
    Factored radical =
        root.apply(algebra.subtract(b.pow(2), twiceA.times(c).times(Factored.of(2))));
    boolean plus =
        twiceA.value(algebra::value) * algebra.value(unknown) + b.value(algebra::value) > 0;
    return algebra.subtract(plus ? radical : radical.negate(), b).over(twiceA);
  }

  private int[] unknownsIn(Polynomial polynomial) {
    return Arrays.stream(polynomial.variables()).filter(unknowns::contains).toArray();
  }

  /** Dividing by other unknowns raises the degree of the remaining equations. */
  private int cost(Choice choice) {
    return UNKNOWN_COST * open(choice.equation)
        + DIVISOR_COST * open(choice.equation.coefficient(choice.unknown, 1))
        + choice.equation.size();
  }

  private int open(Polynomial polynomial) {
    return (int) Arrays.stream(unknownsIn(polynomial)).filter(u -> u != kept).count();
  }

  private Polynomial vanishingFactor(Factored equation) {

    return equation.powers().entrySet().stream()
        .filter(e -> e.getValue() > 0 && unknownsIn(e.getKey()).length > 0)
        .map(Map.Entry::getKey)
        .min(Comparator.comparingDouble(this::residual))
        .filter(factor -> residual(factor) < VANISHES)
        .orElseThrow(
            () ->
                new Undefined(
                    Cause.NO_FORMULA,
                    "The state is steady only because of the particular values of the parameters."));
  }

  private Undefined stuck(List<Polynomial> equations) {
    if (equations.isEmpty()) {
      return new Undefined(
          Cause.NO_FORMULA,
          "The equations of a steady state do not fix this one; it depends on the path to it.");
    }
    if (unknowns.size() > 1) {
      return new Undefined(
          Cause.NO_FORMULA,
          "No rational formula was found: the equations that remain are linear in none of their unknowns.");
    }
    int unknown = unknowns.iterator().next();
    return new Undefined(
        Cause.NO_FORMULA,
        "No rational formula was found: %s solves an equation of degree %s%s.",
        Objects.requireNonNullElse(Exprs.nameOf(algebra.meaning(unknown)), "one unknown"),
        equations.get(0).degree(unknown),
        shorthand == null ? "" : " or less");
  }
}

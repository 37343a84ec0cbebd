package org.epifront.analysis.internal.symbolic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.epifront.analysis.internal.algebra.Abbreviations;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** Rewrites functions of the parameters in terms of reproduction numbers, where that is shorter. */
final class ReproductionTerms {
  /** The ways to rewrite multiply with each number. */
  private static final int MOST_NUMBERS = 3;

  private static final int MOST_PARAMETERS = 2;

  private final Algebra algebra;
  private final Typesetter typesetter;
  private final List<Known> numbers = new ArrayList<>();

  /** The variable for a number, or for the power of it that is rational, and what that equals. */
  private record Known(Factored symbol, Factored value) {}

  /** A formula as a root of another. */
  record Radical(Expr radicand, int degree) {
    static Radical of(Expr formula) {
      if (Exprs.isCall(formula, Op.SQRT)) {
        return new Radical(Exprs.arg(formula, 0), 2);
      }
      if (Exprs.isCall(formula, Op.POW) && Exprs.names(Exprs.arg(formula, 1)).isEmpty()) {
        double degree = 1 / Exprs.evaluate(Exprs.arg(formula, 1), leaf -> Double.NaN);
        if (degree > 1 && FormulaChecks.close(degree, Math.rint(degree))) {
          return new Radical(Exprs.arg(formula, 0), (int) Math.rint(degree));
        }
      }
      return new Radical(formula, 1);
    }

    /** Whether it solves a quadratic in the numbers between hosts, so that no power is rational. */
    boolean isNested(Abbreviations names) {
      Set<Expr> roots = new HashSet<>();
      Exprs.walk(
          names.expand(radicand, e -> names.is(e, Abbreviations.Kind.PIECE)),
          e -> {
            if (Exprs.isCall(e, Op.SQRT)) {
              roots.add(e);
            }
          });
      return roots.stream()
          .flatMap(root -> Exprs.names(root).stream())
          .anyMatch(name -> names.is(Exprs.name(name), Abbreviations.Kind.NUMBER));
    }
  }

  /**
   * For the numbers with these provisional names.
   *
   * @param writtenOut the abbreviations that the functions to rewrite do not hold
   */
  ReproductionTerms(Derivation derivation, List<Expr> names, Predicate<Expr> writtenOut) {
    algebra = derivation.algebra;
    typesetter = derivation.typesetter;
    for (Expr name : names.stream().limit(MOST_NUMBERS).toList()) {
      Radical root = Radical.of(derivation.shorthand.abbreviations().definition(name));
      if (root.isNested(derivation.shorthand.abbreviations())) {
        continue;
      }
      Undefined.orValue(
              () ->
                  new Known(
                      derivation.symbol(Exprs.pow(name, Exprs.num(root.degree))),
                      derivation.read(root.radicand, writtenOut)))
          .value()
          .filter(number -> !number.value.powers().isEmpty())
          .ifPresent(numbers::add);
    }
    algebra.renew();
  }

  /** For functions without abbreviations, which an abbreviating derivation does not give. */
  static ReproductionTerms of(Derivation derivation, List<Expr> names) {
    return new ReproductionTerms(
        derivation, derivation.abbreviates ? List.of() : names, name -> true);
  }

  /** About the number of names that would be printed. */
  static int size(Factored function) {
    return function.powers().keySet().stream()
        .flatMap(factor -> factor.terms().stream())
        .mapToInt(term -> Math.max(1, term.variables().length))
        .sum();
  }

  Factored rewrite(Factored function) {
    Factored marked = function;
    for (Known number : numbers) {
      marked = withExcess(marked, number);
    }
    return shortest(marked, 0);
  }

  /** The factor that changes sign at the threshold always becomes r0 - 1. */
  private Factored withExcess(Factored function, Known number) {
    Factored excess =
        Undefined.orValue(() -> algebra.subtract(number.value, Factored.ONE))
            .value()
            .orElse(Factored.ONE);
    int power =
        excess.powers().entrySet().stream()
            .filter(e -> e.getValue() > 0 && e.getKey().size() > 1)
            .map(Map.Entry::getKey)
            .max(Comparator.comparingInt(Polynomial::size))
            .map(factor -> function.powers().getOrDefault(factor, 0))
            .orElse(0);
    return function.times(algebra.subtract(number.symbol, Factored.ONE).over(excess).pow(power));
  }

  private Factored shortest(Factored function, int from) {
    if (from == numbers.size() || function.isZero()) {
      return function;
    }
    Known number = numbers.get(from);
    Factored one = number.symbol.over(number.value);
    List<Factored> ways =
        new ArrayList<>(List.of(function, function.times(one), function.over(one)));
    for (int v : proportional(number, function)) {
      Undefined.orValue(() -> algebra.substitute(function, v, algebra.variable(v).times(one)))
          .value()
          .ifPresent(ways::add);
    }
    return ways.stream()
        .map(way -> shortest(way, from + 1))
        .min(Comparator.comparingInt(ReproductionTerms::size))
        .orElseThrow();
  }

  /** The variables in a function's sums to which a number, and no other, is proportional. */
  private int[] proportional(Known number, Factored function) {
    return number.value.powers().entrySet().stream()
        .filter(e -> e.getValue() == 1 && e.getKey().size() == 1)
        .mapToInt(e -> e.getKey().variables()[0])
        .filter(
            v ->
                numbers.stream()
                        .flatMap(other -> other.value.powers().keySet().stream())
                        .filter(factor -> factor.degree(v) > 0)
                        .count()
                    == 1)
        .filter(
            v ->
                function.powers().keySet().stream()
                    .anyMatch(factor -> factor.size() > 1 && factor.degree(v) > 0))
        .limit(MOST_PARAMETERS)
        .toArray();
  }

  /** Rewritten, with r0 - 1 or 1 - r0 turned so that the rest is positive. */
  Expr write(Factored function) {
    Factored rest = rewrite(function);
    for (Known number : numbers) {
      Factored excess = algebra.subtract(number.symbol, Factored.ONE);
      if (rest.common(excess).powers().isEmpty() || size(rest.over(excess)) >= size(rest)) {
        continue;
      }
      rest = rest.over(excess);
      Expr name = typesetter.write(number.symbol);
      if (rest.value(algebra::value) < 0) {
        return typesetter.writeProduct(rest.negate(), Exprs.sub(Expr.ONE, name));
      }
      return size(rest.times(number.symbol)) < size(rest)
          ? typesetter.writeProduct(
              rest.times(number.symbol), Exprs.sub(Expr.ONE, Exprs.div(Expr.ONE, name)))
          : typesetter.writeProduct(rest, Exprs.sub(name, Expr.ONE));
    }
    return typesetter.writeUnsigned(rest);
  }
}

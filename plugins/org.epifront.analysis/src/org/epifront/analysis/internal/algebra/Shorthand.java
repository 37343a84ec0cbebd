package org.epifront.analysis.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epifront.analysis.internal.algebra.Abbreviations.Kind;
import org.epifront.model.expr.Expr;

/**
 * Arithmetic that names a sum instead of multiplying it out, so that its functions stay products of
 * a few variables however large the model is. Each name is a new variable of the algebra.
 */
public record Shorthand(Algebra algebra, Typesetter typesetter, Abbreviations abbreviations) {
  /** Terms, once multiplied out, up to which a sum is searched for what cancels. */
  private static final int LARGEST_EXPANSION = 24;

  /** Names that one fraction must save, since the terms as they are show the paths. */
  private static final int WORTH_JOINING = 2;

  /**
   * Beside its terms. Names hide what cancels, so only the guiding values show that a sum is zero;
   * this is above their rounding, and below what parts two parameters.
   */
  private static final double CANCELS = 1e-11;

  /** The variable for a definition with this guiding value. */
  public Factored variable(Kind kind, String state, Expr definition, double value) {
    return algebra.variable(algebra.index(abbreviations.name(kind, state, definition), value));
  }

  /** A function as one positive variable and a sign, unless it is a name or a number already. */
  public Factored name(Kind kind, String state, Factored function) {
    double value = function.value(algebra::value);
    if (value < 0) {
      return name(kind, state, function.negate()).negate();
    }
    Expr definition = typesetter.write(function);
    return function.powers().isEmpty() || definition.children().isEmpty()
        ? function
        : variable(kind, state, definition, value);
  }

  /** The same function with a name for each factor that is long, or has one already. */
  public Factored shorten(Factored function) {
    Factored result = new Factored(function.number(), Map.of());
    for (Map.Entry<Polynomial, Integer> power : function.powers().entrySet()) {
      Factored factor = Factored.of(power.getKey());
      if (power.getKey().size() > 1) {
        Expr written = typesetter.write(factor);
        if (abbreviations.hasName(written)
            || Typesetter.length(written) >= Abbreviations.WORTH_A_NAME) {
          factor = name(Kind.PIECE, "", factor);
        }
      }
      result = result.times(factor.pow(power.getValue()));
    }
    return result;
  }

  /** Zero, if one of its factors is zero but for rounding. */
  public Factored orZero(Factored function) {
    boolean cancels =
        function.powers().entrySet().stream()
            .anyMatch(power -> power.getValue() > 0 && cancels(power.getKey()));
    return cancels ? Factored.ZERO : function;
  }

  private boolean cancels(Polynomial sum) {
    return sum.size() > 1 && Math.abs(sum.relativeValue(algebra::value)) < CANCELS;
  }

  /** What the terms share, times a name for the rest. */
  public Factored sum(List<Factored> all) {
    List<Factored> terms = all.stream().filter(term -> !term.isZero()).toList();
    if (terms.size() < 2) {
      return algebra.sum(terms);
    }
    if (joinsWell(terms)) {
      return shorten(algebra.sum(terms));
    }
    Factored common = terms.stream().reduce(Factored::common).orElseThrow();
    double rest = terms.stream().mapToDouble(t -> t.over(common).value(algebra::value)).sum();
    Factored shared = rest < 0 ? common.negate() : common;
    Expr definition = typesetter.writeApart(terms.stream().map(t -> t.over(shared)).toList());
    return shared.times(variable(Kind.PIECE, "", definition, Math.abs(rest)));
  }

  /** A sum, term by term unless much cancels. */
  public Expr write(List<Factored> all) {
    List<Factored> terms = all.stream().filter(term -> !term.isZero()).toList();
    return terms.size() < 2 || joinsWell(terms)
        ? typesetter.write(algebra.sum(terms))
        : typesetter.writeApart(terms);
  }

  private boolean joinsWell(List<Factored> terms) {
    return isSmall(terms)
        && Typesetter.length(typesetter.write(algebra.sum(terms))) + WORTH_JOINING
            <= Typesetter.length(typesetter.writeApart(terms));
  }

  private static boolean isSmall(List<Factored> terms) {
    Factored lowest = terms.stream().reduce(Factored::lowest).orElseThrow();
    double size = 0;
    for (Factored term : terms) {
      size +=
          term.over(lowest).powers().entrySet().stream()
              .mapToDouble(power -> Math.pow(power.getKey().size(), power.getValue()))
              .reduce(1, (a, b) -> a * b);
    }
    return size <= LARGEST_EXPANSION;
  }

  /** An equation with one name for the coefficient of each product of the unknowns. */
  public Factored collect(Polynomial equation, Set<Integer> unknowns) {
    for (int unknown : equation.variables()) {
      if (unknowns.contains(unknown)) {
        List<Factored> terms = new ArrayList<>();
        for (int k = 0; k <= equation.degree(unknown); k++) {
          Factored coefficient = collect(equation.coefficient(unknown, k), unknowns);
          terms.add(coefficient.times(algebra.variable(unknown).pow(k)));
        }
        return algebra.sum(terms);
      }
    }
    if (cancels(equation)) {
      return Factored.ZERO;
    }
    Factored coefficient = algebra.factor(equation);
    return equation.size() > 1 ? name(Kind.PIECE, "", coefficient) : coefficient;
  }
}

package org.epifront.analysis.internal.symbolic;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.analysis.internal.algebra.Definition;
import org.epifront.model.expr.Expr;

/**
 * A result as a paper sets it out: a sentence, formulas, their abbreviations, and what follows.
 *
 * @param values formulas by name; a state's name stands for its endemic value
 * @param equation what is zero
 * @param signs those of the equation's coefficients, if it is a polynomial whose roots are counted
 * @param where the abbreviations and coefficients, each defined from earlier ones
 */
public record FormulaText(
    String lead,
    Map<String, Expr> values,
    Optional<Expr> equation,
    List<CoefficientSign> signs,
    List<Definition> where,
    List<String> remarks) {
  /**
   * The sign of one coefficient.
   *
   * @param general the sign that it has at all values, in words; empty if none was proved
   */
  public record CoefficientSign(String name, double value, Optional<String> general) {}

  /**
   * With a value that the others use, such as the force of infection, moved into the definitions.
   */
  public FormulaText defining(String name) {
    Map<String, Expr> rest = new LinkedHashMap<>(values);
    var own = new Definition(name, Objects.requireNonNull(rest.remove(name)), false);
    List<Definition> ordered =
        Stream.of(Definition.neededBy(List.of(own.formula()), where), List.of(own), where)
            .flatMap(List::stream)
            .distinct()
            .toList();
    return new FormulaText(lead, rest, equation, signs, ordered, remarks);
  }
}

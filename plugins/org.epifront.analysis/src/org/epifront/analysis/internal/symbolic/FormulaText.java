package org.epifront.analysis.internal.symbolic;

import java.util.List;
import java.util.Map;
import java.util.Optional;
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
}

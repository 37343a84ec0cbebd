package org.epifront.analysis.internal.symbolic;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epifront.analysis.Formulas;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.algebra.Definition;
import org.epifront.model.expr.Expr;

/**
 * The {@link Formulas} in short lines. An abbreviation means the same in all of them.
 *
 * @param definitions each in the model's names and earlier abbreviations
 */
public record ShortFormulas(
    Outcome<Expr> r0,
    Outcome<Formulas.Matrices> matrices,
    Outcome<Map<String, Expr>> diseaseFree,
    Outcome<Expr> minimumSpeed,
    List<Part> parts,
    List<Definition> definitions) {
  /**
   * A route that R0 is the sum of, a strain that it is the largest of, or a number from host to
   * host in the matrix that it is the spectral radius of.
   *
   * @param formula self-contained; empty if that would fill megabytes
   */
  public record Part(String name, double value, Optional<Expr> formula, Expr abbreviated) {}

  /** The definitions that these formulas need, directly or not, in their order. */
  public List<Definition> where(Collection<Expr> formulas) {
    return Definition.neededBy(formulas, definitions);
  }
}

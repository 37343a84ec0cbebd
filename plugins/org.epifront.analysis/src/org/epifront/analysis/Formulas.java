package org.epifront.analysis;

import java.util.Map;
import org.epifront.model.expr.Expr;

/**
 * Results as self-contained expressions. Each agrees with the numerical result at the model's
 * values and at several others. Where R0, the matrices or the speed depend on a conserved total
 * that no parameter gives, they name its states, which stand for their initial values.
 *
 * @param diseaseFree by state, in the model's order; counters that keep growing are left out
 * @param endemic likewise, for {@link Analysis#endemic()}
 */
public record Formulas(
    Outcome<Expr> r0,
    Outcome<Matrices> matrices,
    Outcome<Map<String, Expr>> diseaseFree,
    Outcome<Map<String, Expr>> endemic,
    Outcome<Expr> minimumSpeed) {
  /** F, V and F V⁻¹ at the disease-free state. */
  public record Matrices(
      NamedMatrix<Expr> f, NamedMatrix<Expr> v, NamedMatrix<Expr> nextGeneration) {}
}

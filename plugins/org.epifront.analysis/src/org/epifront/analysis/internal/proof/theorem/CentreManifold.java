package org.epifront.analysis.internal.proof.theorem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.epifront.analysis.Bifurcations;
import org.epifront.model.expr.Expr;

/**
 * The coefficients of Castillo-Chavez and Song, at the value of a parameter where R0 is 1.
 *
 * @param parameter its name; or, where none alone brings R0 to 1, several with commas between them
 * @param at that value, or the factor on all of the several
 * @param statement what follows from their signs, in a sentence or two
 * @param where the abbreviations that the lines use, each defined from earlier ones
 * @param formulas empty if there are numbers alone
 */
public record CentreManifold(
    String parameter,
    double at,
    double a,
    double b,
    ProofLine.Prose statement,
    Map<String, Expr> where,
    List<ProofLine> lines,
    Optional<Symbols> formulas) {

  /**
   * Checked formulas, which may use the abbreviations. None holds the parameter.
   *
   * @param backwardIf where a is positive; empty if it has one sign for all values
   */
  public record Symbols(Expr at, Expr a, Expr b, Optional<Expr> backwardIf) {
    public Symbols with(UnaryOperator<Expr> change) {
      return new Symbols(
          change.apply(at), change.apply(a), change.apply(b), backwardIf.map(change));
    }
  }

  /** At the model's values. Empty if a coefficient is 0, where the theorem is silent. */
  public Optional<Bifurcations.Direction> direction() {
    return a == 0 || b == 0
        ? Optional.empty()
        : Optional.of(a > 0 ? Bifurcations.Direction.BACKWARD : Bifurcations.Direction.FORWARD);
  }
}

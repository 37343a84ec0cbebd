package org.epifront.analysis.internal.proof.theorem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.model.expr.Expr;

/**
 * A theorem whose certificate was accepted.
 *
 * @param statement what holds, in a sentence or two
 * @param condition statements on the parameters, such as {@code r0 > 1}; none if it always holds
 * @param region statements on the states, besides that no compartment is negative
 * @param where the abbreviations that the other parts use, each defined from earlier ones
 * @param diffusion whether it carries over to diffusion with zero flux, for a model that has any
 */
public record Proof(
    Premises premises,
    ProofLine.Prose statement,
    List<Expr> condition,
    List<Expr> region,
    Optional<Expr> lyapunov,
    Map<String, Expr> where,
    List<ProofLine> lines,
    Optional<ProofLine.Prose> diffusion) {
  /** With one more sentence in its statement. */
  public Proof adding(ProofLine.Prose sentence) {
    return new Proof(
        premises,
        statement.followedBy(sentence),
        condition,
        region,
        lyapunov,
        where,
        lines,
        diffusion);
  }
}

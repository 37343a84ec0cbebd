package org.epifront.analysis.internal.proof.theorem;

import java.util.List;
import java.util.Map;
import org.epifront.model.expr.Expr;

/**
 * The coefficients of Castillo-Chavez and Song, at the value of a parameter where R0 is 1.
 *
 * @param at that value
 * @param statement what follows from their signs, in a sentence or two
 * @param where the abbreviations that the lines use, each defined from earlier ones
 */
public record CentreManifold(
    String parameter,
    double at,
    double a,
    double b,
    ProofLine.Prose statement,
    Map<String, Expr> where,
    List<ProofLine> lines) {}

package org.epifront.model.unit;

import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;

/**
 * An expression whose unit is not the one its place requires.
 *
 * @param place the statement or name to mark if the expression has no position of its own
 * @param role what requires the expected unit, such as "a flow out of S"
 * @param inferred whether the conflict rests on the inferred unit of a name that declares none
 */
public record UnitConflict(
    Expr expression, Span place, Unit found, Unit expected, String role, boolean inferred) {}

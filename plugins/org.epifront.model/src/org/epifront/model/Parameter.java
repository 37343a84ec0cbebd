package org.epifront.model;

import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;
import org.epifront.model.unit.Unit;
import org.jspecify.annotations.Nullable;

/**
 * A named value that does not depend on the states. It is a constant unless it uses time or
 * position, directly or through other parameters.
 *
 * @param description empty if there is none
 * @param span the name in its declaration
 */
public record Parameter(
    String name, @Nullable Unit unit, Expr value, String description, Span span) {
  public Parameter withValue(Expr other) {
    return new Parameter(name, unit, other, description, span);
  }
}

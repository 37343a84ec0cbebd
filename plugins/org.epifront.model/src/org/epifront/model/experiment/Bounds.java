package org.epifront.model.experiment;

import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;

/**
 * {@code name in from .. to}: a parameter, or the initial value of a state. The span is the name.
 */
public record Bounds(String name, Expr from, Expr to, Span span) {}

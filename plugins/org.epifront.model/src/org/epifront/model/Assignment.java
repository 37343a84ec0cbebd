package org.epifront.model;

import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;

/** {@code name = value}. The span is that of the name. */
public record Assignment(String name, Expr value, Span span) {}

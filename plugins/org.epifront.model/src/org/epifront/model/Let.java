package org.epifront.model;

import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;

/** A named expression of states, parameters and time. The span is that of the name. */
public record Let(String name, Expr value, Span span) {}

package org.epifront.model.experiment;

import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * {@code time from .. to step dt every spacing}. Both ends are included. What is null is chosen by
 * the run. The span is the whole line.
 */
public record TimeRange(Expr from, Expr to, @Nullable Expr step, @Nullable Expr every, Span span) {}

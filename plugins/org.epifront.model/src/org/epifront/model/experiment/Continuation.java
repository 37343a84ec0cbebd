package org.epifront.model.experiment;

import org.epifront.model.source.Span;

/** Follows the equilibria as one parameter varies. */
public record Continuation(String name, Bounds parameter, Span span) implements Experiment {}

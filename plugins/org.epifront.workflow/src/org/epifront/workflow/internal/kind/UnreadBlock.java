package org.epifront.workflow.internal.kind;

import org.epifront.model.experiment.Experiment;
import org.epifront.model.source.Span;

/** Holds the place of a block that has an error, so that no other is taken for it. */
public record UnreadBlock(String keyword, String name, Span span) implements Experiment {}

package org.epifront.model.experiment;

import java.time.LocalDate;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/** An ODE run. The date, if there is one, is that of t = 0. */
public record Simulation(String name, TimeRange time, @Nullable LocalDate date, Span span)
    implements Experiment {}

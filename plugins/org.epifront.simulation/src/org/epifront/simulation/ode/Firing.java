package org.epifront.simulation.ode;

/** One occurrence of the event of this name. */
public record Firing(String event, double time) {}

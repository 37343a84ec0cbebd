package org.epifront.simulation.stochastic;

/**
 * How often the infection died out. It is extinct in a run if every infected compartment is empty
 * at the end. In a closed population that is the fate of every outbreak, so the number to compare
 * with a branching process is {@code early}.
 *
 * @param early extinct without ever having had {@code threshold} infected at once
 * @param byEnd extinct, early or after a major outbreak
 * @param undecided neither extinct nor ever at the threshold: the run was too short to tell
 * @param threshold the number infected at once that makes an outbreak major
 */
public record Extinction(
    Proportion early, Proportion byEnd, Proportion undecided, long threshold) {}

package org.epifront.simulation.ode;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The new infections of a whole run. The initial cases and those that an event sets are not
 * counted, and a reinfection counts again. A count that failed its check is NaN.
 *
 * @param bySusceptible by the state in which the infected were susceptible
 * @param byPopulation the same, summed over the strata and the susceptible states of a population
 * @param reason why the run has no total; empty if it has one
 */
public record FinalSizes(
    Map<String, Double> bySusceptible, Map<String, Double> byPopulation, String reason) {
  public FinalSizes {
    bySusceptible = Collections.unmodifiableMap(new LinkedHashMap<>(bySusceptible));
    byPopulation = Collections.unmodifiableMap(new LinkedHashMap<>(byPopulation));
  }
}

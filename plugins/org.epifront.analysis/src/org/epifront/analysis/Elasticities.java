package org.epifront.analysis;

import java.util.Map;

/**
 * The relative change of a result for a small relative change of each parameter, in the model's
 * order. Parameters derived from the changed one follow it. In a large model, the name of an
 * indexed family stands for all its members changed in proportion. Caveats name what was left out.
 */
public record Elasticities(
    Outcome<Map<String, Double>> r0, Outcome<Map<String, Double>> minimumSpeed) {}

package org.epifront.analysis.internal.proof.theorem;

import java.util.Map;
import java.util.stream.Collectors;
import org.epifront.model.io.Numbers;

/**
 * Numbers at which a theorem fails.
 *
 * @param fault what happens there, as a clause such as "two states are stable"
 * @param r0 NaN if it is undefined or beside the point
 * @param parameters those that differ from the model's values
 * @param state the state that shows it; empty if there is none to show
 */
public record Counterexample(
    String fault, double r0, Map<String, Double> parameters, Map<String, Double> state) {
  public String sentence() {
    return (parameters.isEmpty() ? "At the model's values" : "With " + listed(parameters))
        + (Double.isNaN(r0) ? ", " : ", R0 = " + Numbers.readable(r0) + " and ")
        + fault
        + (state.isEmpty() ? "" : ": " + listed(state))
        + ".";
  }

  private static String listed(Map<String, Double> values) {
    return values.entrySet().stream()
        .map(value -> value.getKey() + " = " + Numbers.readable(value.getValue()))
        .collect(Collectors.joining(", "));
  }
}

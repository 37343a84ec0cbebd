package org.epifront.analysis;

import java.util.List;

/**
 * A state that does not change.
 *
 * @param values one for each state of the model, in its order
 * @param growing counters, such as cumulative deaths, that affect no rate and keep changing here;
 *     they have no steady value, and {@code values} holds their initial one
 */
public record SteadyState(List<Double> values, List<String> growing) {
  public SteadyState {
    values = List.copyOf(values);
    growing = List.copyOf(growing);
  }

  public double[] toArray() {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}

package org.epifront.simulation.internal;

import java.util.HashMap;
import java.util.Map;
import org.epifront.model.Model;
import org.epifront.model.Parameter;

/** A model, with the place of each of its constants in a vector of constants. */
public final class ConstantSlots {
  private final Model model;
  private final Map<String, Integer> constants = new HashMap<>();

  public ConstantSlots(Model model) {
    this.model = model;
    for (Parameter constant : model.constants()) {
      constants.put(constant.name(), constants.size());
    }
  }

  public Model model() {
    return model;
  }

  /** -1 for any other name. */
  public int constantIndex(String name) {
    return constants.getOrDefault(name, -1);
  }
}

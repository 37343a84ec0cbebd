package org.epifront.model;

import java.util.List;

/**
 * The claims of a text, with the states and parameters as that text defines them. A claim is about
 * those values, whatever a scenario or a command has set since.
 */
public record Claims(List<Claim> all, List<State> states, List<Parameter> parameters) {
  public static final Claims NONE = new Claims(List.of(), List.of(), List.of());

  public Claims {
    all = List.copyOf(all);
    states = List.copyOf(states);
    parameters = List.copyOf(parameters);
  }
}

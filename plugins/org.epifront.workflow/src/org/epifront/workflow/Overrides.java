package org.epifront.workflow;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a command or a launch changes in a model: first a scenario, then single values.
 *
 * @param assignments each {@code name=expression}, for a parameter or the initial value of a state
 */
public record Overrides(@Nullable String scenario, List<String> assignments) {
  public static final Overrides NONE = new Overrides(null, List.of());

  public Overrides {
    assignments = List.copyOf(assignments);
  }

  public boolean isEmpty() {
    return scenario == null && assignments.isEmpty();
  }

  /** Such as {@code no_quarantine, D=2}; empty if nothing is changed. */
  public String label() {
    return Stream.concat(Stream.ofNullable(scenario), assignments.stream())
        .collect(Collectors.joining(", "));
  }
}

package org.epifront.model;

import java.util.List;
import org.epifront.model.source.Span;

/** Other values for some parameters. The span is that of the name. */
public record Scenario(String name, List<Assignment> assignments, Span span) {
  public Scenario {
    assignments = List.copyOf(assignments);
  }
}

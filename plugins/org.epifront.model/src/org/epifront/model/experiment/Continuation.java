package org.epifront.model.experiment;

import java.util.List;
import org.epifront.model.source.Span;

/** Follows the equilibria as one parameter varies. */
public record Continuation(String name, Bounds parameter, Span span) implements Experiment {
  @Override
  public List<Bounds> ranges() {
    return List.of(parameter);
  }
}

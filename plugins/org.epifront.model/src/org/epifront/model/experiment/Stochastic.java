package org.epifront.model.experiment;

import org.epifront.model.source.Span;

/** An ensemble of random runs of a model's flows. */
public record Stochastic(String name, TimeRange time, Method method, int runs, long seed, Span span)
    implements Experiment {
  /** How one run advances. */
  public enum Method {
    GILLESPIE,
    TAU_LEAPING
  }
}

package org.epifront.model.experiment;

import java.util.Optional;
import org.epifront.model.source.Span;

/** An ensemble of random runs of a model's flows. */
public record Stochastic(String name, TimeRange time, Method method, int runs, long seed, Span span)
    implements Experiment {
  @Override
  public Optional<TimeRange> timeRange() {
    return Optional.of(time);
  }

  @Override
  public Stochastic withTime(TimeRange other) {
    return new Stochastic(name, other, method, runs, seed, span);
  }

  /** How one run advances. */
  public enum Method {
    GILLESPIE,
    TAU_LEAPING
  }
}

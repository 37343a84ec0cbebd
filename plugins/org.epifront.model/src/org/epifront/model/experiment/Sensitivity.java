package org.epifront.model.experiment;

import java.util.List;
import org.epifront.model.source.Span;

/** Ranks parameters, each uniform within its bounds, by their influence on the measures. */
public record Sensitivity(
    String name,
    List<Bounds> varied,
    List<Measure> measures,
    Method method,
    int samples,
    long seed,
    Span span)
    implements Experiment {
  public Sensitivity {
    varied = List.copyOf(varied);
    measures = List.copyOf(measures);
  }

  /** Partial rank correlation on a Latin hypercube, or shares of variance. */
  public enum Method {
    PRCC,
    SOBOL
  }
}

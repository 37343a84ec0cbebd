package org.epifront.model.experiment;

import java.util.List;
import java.util.Objects;
import org.epifront.model.expr.Expr;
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

  @Override
  public List<Bounds> ranges() {
    return varied;
  }

  @Override
  public List<Expr> otherExpressions() {
    return measures.stream().map(Measure::value).filter(Objects::nonNull).toList();
  }

  /** Partial rank correlation on a Latin hypercube, or shares of variance. */
  public enum Method {
    PRCC,
    SOBOL
  }
}

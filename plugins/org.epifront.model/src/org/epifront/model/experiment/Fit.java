package org.epifront.model.experiment;

import java.util.List;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/** An estimation from data. */
public record Fit(
    String name,
    DataSource data,
    List<Observation> observations,
    List<Bounds> estimates,
    Loss loss,
    @Nullable Genetic genetic,
    long seed,
    Span span)
    implements Experiment {
  public Fit {
    observations = List.copyOf(observations);
    estimates = List.copyOf(estimates);
  }

  @Override
  public List<Bounds> ranges() {
    return estimates;
  }

  @Override
  public List<Expr> otherExpressions() {
    return observations.stream().map(Observation::value).toList();
  }

  /** What is minimised. */
  public enum Loss {
    SQUARES,
    RELATIVE,
    POISSON,
    NEGATIVE_BINOMIAL
  }

  /**
   * What a column holds.
   *
   * @param label the observed quantity as it was written
   * @param incidence whether the value is a rate, to be summed between observation times
   */
  public record Observation(
      String label, Expr value, boolean incidence, DataSource.Column column) {}

  /** The settings of {@code method genetic}; each mutation rate is tried {@code repeats} times. */
  public record Genetic(
      int population, int generations, double crossover, List<Double> mutations, int repeats) {
    public static final Genetic DEFAULT =
        new Genetic(100, 100, 0.5, List.of(0.025, 0.05, 0.1, 0.25, 0.5), 7);

    public Genetic {
      mutations = List.copyOf(mutations);
    }
  }
}

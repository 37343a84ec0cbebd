package org.epifront.model.experiment;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;

/** Measures over a grid of parameter values. The last parameter varies fastest. */
public record Sweep(String name, List<Vary> varied, List<Measure> measures, Span span)
    implements Experiment {
  public Sweep {
    varied = List.copyOf(varied);
    measures = List.copyOf(measures);
  }

  @Override
  public List<Bounds> ranges() {
    return varied.stream().flatMap(Sweep::ranges).toList();
  }

  private static Stream<Bounds> ranges(Vary vary) {
    return vary.match(
        spaced -> Stream.of(new Bounds(vary.name(), spaced.from(), spaced.to(), vary.span())),
        listed -> listed.values().stream().map(v -> new Bounds(vary.name(), v, v, vary.span())));
  }

  @Override
  public List<Expr> otherExpressions() {
    return measures.stream().map(Measure::value).filter(Objects::nonNull).toList();
  }

  /** The values of one parameter. */
  public sealed interface Vary {
    String name();

    Span span();

    /** Applies the function for its kind, so that a new kind cannot be overlooked. */
    <T> T match(Function<Spaced, T> ifSpaced, Function<Listed, T> ifListed);
  }

  /** {@code vary name in from .. to points n}, evenly spaced or evenly in the logarithm. */
  public record Spaced(String name, Expr from, Expr to, int points, boolean logarithmic, Span span)
      implements Vary {
    @Override
    public <T> T match(Function<Spaced, T> ifSpaced, Function<Listed, T> ifListed) {
      return ifSpaced.apply(this);
    }
  }

  /** {@code vary name in a, b, c}. */
  public record Listed(String name, List<Expr> values, Span span) implements Vary {
    public Listed {
      values = List.copyOf(values);
    }

    @Override
    public <T> T match(Function<Spaced, T> ifSpaced, Function<Listed, T> ifListed) {
      return ifListed.apply(this);
    }
  }
}

package org.epifront.model.experiment;

import java.util.List;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;

/** Measures over a grid of parameter values. The last parameter varies fastest. */
public record Sweep(String name, List<Vary> varied, List<Measure> measures, Span span)
    implements Experiment {
  public Sweep {
    varied = List.copyOf(varied);
    measures = List.copyOf(measures);
  }

  /** The values of one parameter. */
  public sealed interface Vary {
    String name();

    Span span();
  }

  /** {@code vary name in from .. to points n}, evenly spaced or evenly in the logarithm. */
  public record Spaced(String name, Expr from, Expr to, int points, boolean logarithmic, Span span)
      implements Vary {}

  /** {@code vary name in a, b, c}. */
  public record Listed(String name, List<Expr> values, Span span) implements Vary {
    public Listed {
      values = List.copyOf(values);
    }
  }
}

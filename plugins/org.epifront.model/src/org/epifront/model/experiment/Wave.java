package org.epifront.model.experiment;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.model.Assignment;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A run in one or two dimensions of space.
 *
 * @param starts the first that matches gives a point its state
 * @param track the state or indexed family whose front is measured; null for the default
 */
public record Wave(
    String name,
    List<Axis> axes,
    TimeRange time,
    List<Start> starts,
    @Nullable String track,
    Method method,
    Span span)
    implements Experiment {
  public Wave {
    axes = List.copyOf(axes);
    starts = List.copyOf(starts);
  }

  @Override
  public Optional<TimeRange> timeRange() {
    return Optional.of(time);
  }

  @Override
  public Wave withTime(TimeRange other) {
    return new Wave(name, axes, other, starts, track, method, span);
  }

  @Override
  public List<Bounds> space() {
    return axes.stream().map(a -> new Bounds(a.name(), a.from(), a.to(), a.span())).toList();
  }

  @Override
  public List<Assignment> startValues() {
    // The values at a boundary hold from the start.
    return assignments();
  }

  @Override
  public List<Assignment> assignments() {
    return Stream.concat(
            starts.stream().map(Start::values),
            axes.stream().flatMap(a -> Stream.of(a.lower().values(), a.upper().values())))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public List<Expr> otherExpressions() {
    return Stream.concat(
            axes.stream().flatMap(a -> Stream.of(a.from(), a.to(), a.step())),
            starts.stream().map(Start::where))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Explicit steps, or the method for stiff reactions. */
  public enum Method {
    FTCS,
    IMPLICIT
  }

  /** {@code space name = from .. to step dx}. The span is the whole line. */
  public record Axis(
      String name,
      Expr from,
      Expr to,
      @Nullable Expr step,
      Boundary lower,
      Boundary upper,
      Span span) {}

  /**
   * One end of an axis. A Dirichlet end holds the listed states at the given values, and the others
   * at their starting values.
   */
  public record Boundary(Kind kind, List<Assignment> values) {
    public static final Boundary ZERO_FLUX = new Boundary(Kind.ZERO_FLUX, List.of());

    public Boundary {
      values = List.copyOf(values);
    }

    /** An axis is periodic at both ends or at neither. */
    public enum Kind {
      ZERO_FLUX,
      DIRICHLET,
      PERIODIC
    }
  }

  /**
   * The state of the points where the condition holds: the base state, with some values replaced.
   * Values and condition may use position. The span is the whole line.
   */
  public record Start(Base base, List<Assignment> values, @Nullable Expr where, Span span) {
    public Start {
      values = List.copyOf(values);
    }

    /** A line that only lists values starts from {@link #ZERO}. */
    public enum Base {
      ZERO,
      INITIAL,
      ENDEMIC,
      DISEASE_FREE
    }
  }
}

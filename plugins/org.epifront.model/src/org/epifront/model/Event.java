package org.epifront.model;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A sudden change of states or constant parameters. All right-hand sides are evaluated before any
 * is assigned, and parameters derived from an assigned one follow. Events of one instant fire in
 * the order of the text. The span is that of the name.
 */
public record Event(String name, Trigger trigger, List<Assignment> assignments, Span span) {
  public Event {
    assignments = List.copyOf(assignments);
  }

  /** Those of the trigger, then the values that are assigned. */
  public List<Expr> expressions() {
    return Stream.concat(
            trigger.expressions().stream(), assignments.stream().map(Assignment::value))
        .toList();
  }

  /** What sets an event off. */
  public sealed interface Trigger {
    /** The result of the function for this kind. A new kind stops every caller from compiling. */
    <R> R match(Function<At, R> timed, Function<When, R> conditional);

    /** The time and any period, or the condition. */
    default List<Expr> expressions() {
      return match(
          at -> at.period == null ? List.of(at.time) : List.of(at.time, at.period),
          when -> List.of(when.condition));
    }
  }

  /** At a time, the start of a run included, and then periodically if there is a period. */
  public record At(Expr time, @Nullable Expr period) implements Trigger {
    @Override
    public <R> R match(Function<At, R> timed, Function<When, R> conditional) {
      return timed.apply(this);
    }
  }

  /**
   * Each time the condition turns from false to true.
   *
   * @param once whether it fires the first time only
   * @param atStart whether a condition that already holds at the start fires it
   */
  public record When(Expr condition, boolean once, boolean atStart) implements Trigger {
    @Override
    public <R> R match(Function<At, R> timed, Function<When, R> conditional) {
      return conditional.apply(this);
    }
  }
}

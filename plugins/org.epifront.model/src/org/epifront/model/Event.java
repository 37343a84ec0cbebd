package org.epifront.model;

import java.util.List;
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

  /** What sets an event off. */
  public sealed interface Trigger {}

  /** At a time, the start of a run included, and then periodically if there is a period. */
  public record At(Expr time, @Nullable Expr period) implements Trigger {}

  /**
   * Each time the condition turns from false to true.
   *
   * @param once whether it fires the first time only
   * @param atStart whether a condition that already holds at the start fires it
   */
  public record When(Expr condition, boolean once, boolean atStart) implements Trigger {}
}

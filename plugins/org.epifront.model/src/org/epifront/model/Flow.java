package org.epifront.model;

import java.util.List;
import java.util.Objects;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A transfer at a total rate; a per-capita rate is already multiplied by its source. A null end is
 * the outside world. The span is the whole statement.
 */
public record Flow(
    @Nullable String source, @Nullable String target, Expr rate, boolean infection, Span span)
    implements ModelTerm {
  @Override
  public Feature feature() {
    return Feature.FLOWS;
  }

  @Override
  public List<Expr> expressions() {
    return List.of(rate);
  }

  /** Such as {@code S -> I}. */
  public String label() {
    return (Objects.requireNonNullElse(source, "")
            + " -> "
            + Objects.requireNonNullElse(target, ""))
        .strip();
  }
}

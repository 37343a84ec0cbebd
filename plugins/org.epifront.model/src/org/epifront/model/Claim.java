package org.epifront.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.epifront.model.experiment.Measure;
import org.epifront.model.expr.Expr;
import org.epifront.model.internal.name.ResultNames;
import org.epifront.model.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * What a paper says of one measure: a number or a formula.
 *
 * @param value may hold the names {@code r0}, {@code endemic(S)} and {@code disease_free(S)}; a
 *     state in it is its initial value
 * @param digits the number as it was typed, whose scale is its precision; null for anything else
 * @param changes what its scenario and its own {@code with} set
 * @param label all that follows the keyword, on one line
 * @param span the whole statement
 */
public record Claim(
    Measure measure,
    Expr value,
    @Nullable BigDecimal digits,
    List<Assignment> changes,
    String label,
    Span span,
    Span valueSpan) {
  public Claim {
    changes = List.copyOf(changes);
  }

  /** All that it computes with, in names that the model declares. */
  public List<Expr> expressions(Predicate<String> declared) {
    List<Expr> all = new ArrayList<>(List.of(ResultNames.without(value, declared)));
    Optional.ofNullable(measure.value()).ifPresent(all::add);
    changes.forEach(change -> all.add(change.value()));
    return all;
  }
}

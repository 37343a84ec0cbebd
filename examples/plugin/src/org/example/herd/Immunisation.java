package org.example.herd;

import java.util.List;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;

/**
 * Asks what share of a compartment must be vaccinated to keep the disease out. The vaccine moves a
 * share {@code efficacy} of those who get it from {@code protects} to {@code into}.
 */
public record Immunisation(
    String name, String protects, String into, Expr efficacy, Span efficacySpan, Span span)
    implements Experiment {
  @Override
  public List<Expr> otherExpressions() {
    return List.of(efficacy);
  }
}

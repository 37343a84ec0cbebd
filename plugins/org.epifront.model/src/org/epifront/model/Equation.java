package org.epifront.model;

import java.util.List;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;

/** The time derivative of a state that has no flows. The span is the whole statement. */
public record Equation(String state, Expr rate, Span span) implements ModelTerm {
  @Override
  public Feature feature() {
    return Feature.EQUATIONS;
  }

  @Override
  public List<Expr> expressions() {
    return List.of(rate);
  }
}

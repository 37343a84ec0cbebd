package org.epifront.model;

import java.util.List;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Span;

/** One statement that changes states continuously. Later releases may add kinds. */
public sealed interface ModelTerm permits Flow, Equation, Movement {
  /** What a consumer must {@linkplain Support support} to be given this term. */
  Feature feature();

  /** Every expression in it, with names as written. */
  List<Expr> expressions();

  Span span();
}

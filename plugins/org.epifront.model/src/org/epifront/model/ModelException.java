package org.epifront.model;

import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;

/** A fault in the user's model or data. Its message names the cause and the remedy. */
public final class ModelException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Diagnostic diagnostic;

  public ModelException(Diagnostic diagnostic) {
    super(diagnostic.message());
    this.diagnostic = diagnostic;
  }

  public ModelException(String code, String message, Span span) {
    this(Diagnostic.error(code, message, span));
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}

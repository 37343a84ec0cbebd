package org.epifront.model.source;

import java.util.List;
import java.util.Locale;

/** A finding about a model. The code is stable, and names an entry of the catalogue. */
public record Diagnostic(
    Severity severity, String code, String message, Span span, List<QuickFix> fixes) {
  /** Only an error stops a model from running. */
  public enum Severity {
    ERROR,
    WARNING,
    INFO;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Diagnostic {
    fixes = List.copyOf(fixes);
  }

  public static Diagnostic error(String code, String message, Span span, QuickFix... fixes) {
    return new Diagnostic(Severity.ERROR, code, message, span, List.of(fixes));
  }

  public static Diagnostic warning(String code, String message, Span span, QuickFix... fixes) {
    return new Diagnostic(Severity.WARNING, code, message, span, List.of(fixes));
  }

  public static Diagnostic info(String code, String message, Span span, QuickFix... fixes) {
    return new Diagnostic(Severity.INFO, code, message, span, List.of(fixes));
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }
}

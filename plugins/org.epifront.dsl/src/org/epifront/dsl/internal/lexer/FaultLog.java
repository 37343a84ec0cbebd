package org.epifront.dsl.internal.lexer;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;

/** The diagnostics of one reading, at most one for each place. */
public final class FaultLog {
  private static final int MOST = 100;

  private final Map<Integer, Diagnostic> found = new TreeMap<>();
  private int errors;

  public void error(String code, String message, Span span, QuickFix... fixes) {
    add(Diagnostic.error(code, message, span, fixes));
  }

  public void add(Diagnostic diagnostic) {
    if (diagnostic.isError()) {
      errors++;
    }
    Diagnostic earlier = found.get(diagnostic.span().offset());
    if (earlier == null ? !isFull() : diagnostic.isError() && !earlier.isError()) {
      found.put(diagnostic.span().offset(), diagnostic);
    }
  }

  /** Counts the consequence of an error that has its message elsewhere. */
  public void consequence() {
    errors++;
  }

  /** Grows with every error, repeated and consequent ones included. */
  public int errorCount() {
    return errors;
  }

  /** Whether no more are kept, so that wording them is wasted. */
  public boolean isFull() {
    return found.size() >= MOST && errors >= MOST;
  }

  public Optional<Diagnostic> firstError() {
    return found.values().stream().filter(Diagnostic::isError).findFirst();
  }

  /** In the order of the text. */
  public List<Diagnostic> list() {
    return List.copyOf(found.values());
  }
}

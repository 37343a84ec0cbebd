package org.epifront.workflow;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.epifront.model.ModelException;
import org.epifront.model.internal.fault.Unforeseen;
import org.epifront.model.io.FileProblems;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;

/** Words whatever stopped an operation as a diagnostic, so that no user sees a stack trace. */
public final class Faults {
  private Faults() {}

  public static Diagnostic of(Throwable failure) {
    return of("The result", failure);
  }

  /** The same, where it is known which result the failure has cost. */
  public static Diagnostic of(String result, Throwable failure) {
    if (failure instanceof ModelException fault) {
      return fault.diagnostic();
    } else if (failure instanceof UncheckedIOException unchecked) {
      return of(result, Objects.requireNonNull(unchecked.getCause()));
    } else if (failure instanceof IOException problem) {
      return Diagnostic.error("file-error", FileProblems.describe(problem), Span.NONE);
    } else if (failure instanceof OutOfMemoryError) {
      return Diagnostic.error(
          "out-of-memory",
          "Java ran out of memory. Make the run smaller, or allow more memory, for instance with"
              + " EPIFRONT_OPTS=-Xmx8g.",
          Span.NONE);
    }
    return Diagnostic.error("internal-error", Unforeseen.explain(result, failure), Span.NONE);
  }
}

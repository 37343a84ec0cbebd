package org.epifront.cli;

import java.util.List;
import org.epifront.model.ModelException;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.epifront.workflow.Overrides;

/** The exit statuses. */
final class ExitStatus {
  static final int SUCCESS = 0;

  /** A fault in the model, its data or a file. */
  static final int FAULT = 1;

  static final int USAGE = 2;

  /** What a shell reports for a process that Ctrl-C ended. */
  static final int INTERRUPTED = 130;

  private ExitStatus() {}

  static int of(List<Diagnostic> diagnostics) {
    if (diagnostics.stream().anyMatch(d -> d.code().equals(Overrides.BAD_OPTION))) {
      return USAGE;
    }
    return diagnostics.stream().anyMatch(Diagnostic::isError) ? FAULT : SUCCESS;
  }

  /** For arguments that parse, but make no sense for this model. */
  static ModelException wrongUsage(String message) {
    return new ModelException(Overrides.BAD_OPTION, message, Span.NONE);
  }
}

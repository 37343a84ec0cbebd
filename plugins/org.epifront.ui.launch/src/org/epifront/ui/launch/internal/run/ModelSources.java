package org.epifront.ui.launch.internal.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.epifront.dsl.ModelReader;
import org.epifront.dsl.ParseResult;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.workflow.CheckedModel;

/** Models as the user sees them: with the unsaved changes of their editors. For jobs. */
public final class ModelSources {
  private ModelSources() {}

  public static ParseResult read(Path file) {
    return ModelFiles.editedText(file)
        .map(ModelReader::read)
        .orElseGet(() -> ModelReader.read(file));
  }

  /** The message, after the line that it is about. */
  private static String describe(Diagnostic fault, SourceText source) {
    return fault.span().equals(Span.NONE)
        ? fault.message()
        : "Line " + source.line(fault.span().offset()) + ": " + fault.message();
  }

  /** Why the model cannot be used, if it has errors. */
  public static Optional<String> errors(CheckedModel checked) {
    List<Diagnostic> errors = checked.diagnostics().stream().filter(Diagnostic::isError).toList();
    String more = errors.size() > 1 ? "\n\nThe model has " + errors.size() + " errors in all." : "";
    return errors.stream().findFirst().map(first -> describe(first, checked.source()) + more);
  }
}

package org.epifront.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.SourceText;

/**
 * A model's text with all that the checks found, in the order of the text.
 *
 * @param model with the overrides applied; absent if the text could not be translated whole
 * @param inputs the model's file, if it has one, and the data files that it names
 */
public record CheckedModel(
    SourceText source,
    Overrides overrides,
    Optional<Model> model,
    List<Diagnostic> diagnostics,
    List<Path> inputs) {
  public CheckedModel {
    diagnostics = List.copyOf(diagnostics);
    inputs = List.copyOf(inputs);
  }

  public boolean hasErrors() {
    return diagnostics.stream().anyMatch(Diagnostic::isError);
  }

  /**
   * The model if it may be run. Otherwise the first error is thrown as a {@link ModelException}.
   */
  public Model runnable() {
    for (Diagnostic diagnostic : diagnostics) {
      if (diagnostic.isError()) {
        throw new ModelException(diagnostic);
      }
    }
    return model.orElseThrow();
  }
}

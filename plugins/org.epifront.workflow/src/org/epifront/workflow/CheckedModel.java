package org.epifront.workflow;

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
 */
public record CheckedModel(
    SourceText source, Overrides overrides, Optional<Model> model, List<Diagnostic> diagnostics) {
  public CheckedModel {
    diagnostics = List.copyOf(diagnostics);
  }

  public boolean hasErrors() {
    return diagnostics.stream().anyMatch(Diagnostic::isError);
  }

  /**
   * The model if it may be run. Otherwise the first error is thrown as a {@link ModelException}.
   */
  public Model runnable() {
    diagnostics.stream()
        .filter(Diagnostic::isError)
        .findFirst()
        .ifPresent(
            error -> {
              throw new ModelException(error);
            });
    return model.orElseThrow();
  }
}

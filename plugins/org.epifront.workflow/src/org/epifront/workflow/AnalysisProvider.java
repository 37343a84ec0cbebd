package org.epifront.workflow;

import java.util.Optional;
import org.epifront.model.Support;

/**
 * One part of a model's analysis. Plug-ins implement it for the extension point {@code
 * org.epifront.workflow.analyses}, and so do the built-in parts. It may be called from any thread,
 * and is called again whenever the user edits the model.
 */
public interface AnalysisProvider {
  /** A word that no other analysis uses. */
  String id();

  /** The features of a model that it handles. With any other it is left out, in a warning. */
  default Support support() {
    return Support.basic("The analysis \"" + id() + "\"");
  }

  /** Empty if the analysis has nothing to say about a model of this kind. */
  Optional<Findings> analyze(AnalysisRequest request);
}

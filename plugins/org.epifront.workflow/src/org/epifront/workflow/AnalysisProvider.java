package org.epifront.workflow;

import java.util.Optional;

/**
 * One part of a model's analysis. Plug-ins implement it for the extension point {@code
 * org.epifront.workflow.analyses}, and so do the built-in parts. It may be called from any thread,
 * and is called again whenever the user edits the model.
 */
public interface AnalysisProvider {
  /** A word that no other analysis uses. */
  String id();

  /** Empty if the analysis has nothing to say about a model of this kind. */
  Optional<Findings> analyze(AnalysisRequest request);
}

package org.epifront.workflow;

import org.epifront.analysis.Analysis;
import org.epifront.model.Model;
import org.epifront.model.Progress;

/** What an {@link ExperimentKind} runs a block on: a model without errors, with its overrides. */
public record RunRequest(Model model, RunOptions options, Progress progress) {
  /** A new analysis, which computes each of its results when it is first asked for. */
  public Analysis analysis() {
    return Analysis.of(model, progress);
  }

  public int threads() {
    return options.threads();
  }
}

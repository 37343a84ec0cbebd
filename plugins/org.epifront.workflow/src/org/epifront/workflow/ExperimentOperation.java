package org.epifront.workflow;

import org.epifront.analysis.Analysis;
import org.epifront.analysis.Bifurcations;
import org.epifront.analysis.Outcome;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Continuation;
import org.epifront.model.experiment.Experiment;
import org.epifront.workflow.internal.experiment.ContinuationPresentation;
import org.epifront.workflow.internal.experiment.Presentation;

/** Runs one experiment of a checked model. */
public final class ExperimentOperation {
  private ExperimentOperation() {}

  /**
   * Throws {@link ModelException} if the model has an error or the run fails, and {@link
   * CancellationException} if it is cancelled.
   */
  public static ExperimentResult run(
      CheckedModel checked, Experiment experiment, RunOptions options, Progress progress) {
    Model model = checked.runnable();
    progress.begin(ExperimentResult.title(experiment));
    return new ExperimentResult(checked, experiment, present(model, experiment, options, progress));
  }

  private static Presentation present(
      Model model, Experiment experiment, RunOptions options, Progress progress) {
    if (experiment instanceof Continuation block) {
      Outcome<Bifurcations> outcome = Analysis.of(model, progress).continuation(block);
      Bifurcations branches =
          outcome
              .value()
              .orElseThrow(
                  () -> new ModelException("no-continuation", outcome.reason(), block.span()));
      return new ContinuationPresentation(model, branches, outcome.caveats());
    }
    throw new UnsupportedOperationException(experiment.keyword() + options);
  }
}

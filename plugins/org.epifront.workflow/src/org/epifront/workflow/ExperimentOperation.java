package org.epifront.workflow;

import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Experiment;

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
    progress.begin(experiment.title());
    var request = new RunRequest(model, options, progress);
    return new ExperimentResult(
        checked, experiment, run(ExperimentKinds.of(experiment), experiment, request));
  }

  private static <E extends Experiment> RunOutput run(
      ExperimentKind<E> kind, Experiment block, RunRequest request) {
    return kind.run(kind.type().cast(block), request);
  }
}

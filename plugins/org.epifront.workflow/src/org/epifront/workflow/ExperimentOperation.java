package org.epifront.workflow;

import java.util.concurrent.CancellationException;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.internal.fault.Unforeseen;
import org.epifront.workflow.internal.kind.ExperimentKinds;

/** Runs one experiment of a checked model. */
public final class ExperimentOperation {
  private static final String BUILT_IN = "org.epifront.workflow.internal.";

  private ExperimentOperation() {}

  /**
   * Throws {@link ModelException} if the model has an error, the kind does not support it or the
   * run fails, and {@link CancellationException} if it is cancelled.
   */
  public static ExperimentResult run(
      CheckedModel checked, Experiment experiment, RunOptions options, Progress progress) {
    Model model = checked.runnable();
    progress.begin(experiment.title());
    return run(
        ExperimentKinds.of(experiment),
        checked,
        experiment,
        new RunRequest(model, options, progress));
  }

  static boolean isBuiltIn(Object contribution) {
    return contribution.getClass().getName().startsWith(BUILT_IN);
  }

  private static <E extends Experiment> ExperimentResult run(
      ExperimentKind<E> kind, CheckedModel checked, Experiment block, RunRequest request) {
    if (isBuiltIn(kind)) {
      return unguarded(kind, checked, block, request);
    }
    return Unforeseen.inPlugin(
        "The run of `" + block.keyword() + "` blocks",
        kind,
        block.span(),
        () -> {
          ExperimentResult result = unguarded(kind, checked, block, request);
          // A fault in showing the result must fail this block now, and not the whole report later.
          result.section();
          result.json();
          result.figures();
          result.dataset().table();
          return result;
        });
  }

  private static <E extends Experiment> ExperimentResult unguarded(
      ExperimentKind<E> kind, CheckedModel checked, Experiment block, RunRequest request) {
    kind.support().require(request.model());
    return new ExperimentResult(checked, block, kind.run(kind.type().cast(block), request));
  }
}

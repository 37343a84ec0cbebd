package org.epifront.workflow.internal.kind.continuation;

import org.epifront.analysis.Bifurcations;
import org.epifront.analysis.Outcome;
import org.epifront.model.ModelException;
import org.epifront.model.experiment.Continuation;
import org.epifront.workflow.ExperimentKind;
import org.epifront.workflow.RunRequest;
import org.epifront.workflow.internal.experiment.ContinuationPresentation;
import org.epifront.workflow.internal.experiment.Presentation;

/** Follows the equilibria as one parameter varies. */
public final class ContinuationKind extends ContinuationSyntax
    implements ExperimentKind<Continuation>, ContinuationChecks {
  @Override
  public Command command() {
    return Command.SWEEP;
  }

  @Override
  public boolean isPartOfAnalysis() {
    return true;
  }

  @Override
  public Presentation run(Continuation block, RunRequest request) {
    Outcome<Bifurcations> outcome = request.analysis().continuation(block);
    Bifurcations branches =
        outcome
            .value()
            .orElseThrow(
                () -> new ModelException("no-continuation", outcome.reason(), block.span()));
    return new ContinuationPresentation(request.model(), branches, outcome.caveats());
  }
}

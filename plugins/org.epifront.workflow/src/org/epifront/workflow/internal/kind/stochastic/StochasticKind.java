package org.epifront.workflow.internal.kind.stochastic;

import org.epifront.model.experiment.Stochastic;
import org.epifront.simulation.stochastic.Ensemble;
import org.epifront.workflow.ExperimentKind;
import org.epifront.workflow.RunRequest;
import org.epifront.workflow.internal.experiment.EnsemblePresentation;
import org.epifront.workflow.internal.experiment.Presentation;

/** Runs the flows as random events, many times. */
public final class StochasticKind extends StochasticSyntax
    implements ExperimentKind<Stochastic>, StochasticChecks {
  @Override
  public Command command() {
    return Command.SIMULATE;
  }

  @Override
  public Presentation run(Stochastic block, RunRequest request) {
    return new EnsemblePresentation(
        Ensemble.run(request.model(), block, request.threads(), request.progress()));
  }
}

package org.epifront.workflow.internal.kind.simulation;

import org.epifront.model.experiment.Simulation;
import org.epifront.simulation.ode.OdeRun;
import org.epifront.workflow.ExperimentKind;
import org.epifront.workflow.RunRequest;
import org.epifront.workflow.internal.experiment.Presentation;
import org.epifront.workflow.internal.experiment.SimulationPresentation;

/** Solves the ODEs. */
public final class SimulationKind extends SimulationSyntax
    implements ExperimentKind<Simulation>, SimulationChecks {
  @Override
  public Command command() {
    return Command.SIMULATE;
  }

  @Override
  public Presentation run(Simulation block, RunRequest request) {
    return new SimulationPresentation(
        request.options().figures()
            ? OdeRun.run(request.model(), block, request.progress())
            : OdeRun.curves(request.analysis(), block, request.progress()));
  }
}

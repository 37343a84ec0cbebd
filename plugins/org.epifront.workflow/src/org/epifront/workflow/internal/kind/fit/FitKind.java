package org.epifront.workflow.internal.kind.fit;

import org.epifront.calibration.Fitter;
import org.epifront.model.experiment.Fit;
import org.epifront.workflow.ExperimentKind;
import org.epifront.workflow.RunRequest;
import org.epifront.workflow.internal.experiment.FitPresentation;
import org.epifront.workflow.internal.experiment.Presentation;

/** Estimates parameters from data. */
public final class FitKind extends FitSyntax implements ExperimentKind<Fit>, FitChecks {
  @Override
  public Command command() {
    return Command.FIT;
  }

  @Override
  public Presentation run(Fit block, RunRequest request) {
    return new FitPresentation(
        Fitter.run(request.model(), block, request.threads(), request.progress()));
  }
}

package org.epifront.workflow.internal.kind.sensitivity;

import org.epifront.calibration.SensitivityAnalysis;
import org.epifront.model.experiment.Sensitivity;
import org.epifront.workflow.ExperimentKind;
import org.epifront.workflow.RunRequest;
import org.epifront.workflow.internal.experiment.Presentation;
import org.epifront.workflow.internal.experiment.SensitivityPresentation;

/** Ranks parameters by their influence on measures. */
public final class SensitivityKind extends SensitivitySyntax
    implements ExperimentKind<Sensitivity>, SensitivityChecks {
  @Override
  public Command command() {
    return Command.SWEEP;
  }

  @Override
  public Presentation run(Sensitivity block, RunRequest request) {
    return new SensitivityPresentation(
        SensitivityAnalysis.run(request.model(), block, request.threads(), request.progress()));
  }
}

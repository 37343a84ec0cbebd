package org.epifront.workflow.internal.kind.sweep;

import org.epifront.calibration.Sweeper;
import org.epifront.model.experiment.Sweep;
import org.epifront.workflow.ExperimentKind;
import org.epifront.workflow.RunRequest;
import org.epifront.workflow.internal.experiment.Presentation;
import org.epifront.workflow.internal.experiment.SweepPresentation;

/** Records measures over a grid of values. */
public final class SweepKind extends SweepSyntax implements ExperimentKind<Sweep>, SweepChecks {
  @Override
  public Command command() {
    return Command.SWEEP;
  }

  @Override
  public boolean hasShards() {
    return true;
  }

  @Override
  public Presentation run(Sweep block, RunRequest request) {
    return new SweepPresentation(
        request.model(),
        Sweeper.run(
            request.model(),
            block,
            request.options().shard(),
            request.threads(),
            request.progress()));
  }
}

package org.epifront.workflow.internal.kind.wave;

import org.epifront.model.experiment.Wave;
import org.epifront.simulation.wave.WavePlan;
import org.epifront.simulation.wave.WaveRunner;
import org.epifront.workflow.ExperimentKind;
import org.epifront.workflow.RunRequest;
import org.epifront.workflow.internal.experiment.Presentation;
import org.epifront.workflow.internal.experiment.WavePresentation;

/** Solves the equations in space, and measures the front. */
public final class WaveKind extends WaveSyntax implements ExperimentKind<Wave>, WaveChecks {
  @Override
  public Command command() {
    return Command.SIMULATE;
  }

  @Override
  public Presentation run(Wave block, RunRequest request) {
    WavePlan plan = WavePlan.of(request.analysis(), block);
    return new WavePresentation(
        WaveRunner.run(plan, request.threads(), request.options().frames(), request.progress()));
  }
}

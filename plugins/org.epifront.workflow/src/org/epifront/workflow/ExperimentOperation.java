package org.epifront.workflow;

import org.epifront.analysis.Analysis;
import org.epifront.analysis.Bifurcations;
import org.epifront.analysis.Outcome;
import org.epifront.calibration.Fitter;
import org.epifront.calibration.SensitivityAnalysis;
import org.epifront.calibration.Sweeper;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Continuation;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Fit;
import org.epifront.model.experiment.Sensitivity;
import org.epifront.model.experiment.Simulation;
import org.epifront.model.experiment.Stochastic;
import org.epifront.model.experiment.Sweep;
import org.epifront.model.experiment.Wave;
import org.epifront.simulation.ode.OdeRun;
import org.epifront.simulation.stochastic.Ensemble;
import org.epifront.simulation.wave.WavePlan;
import org.epifront.simulation.wave.WaveRunner;
import org.epifront.workflow.internal.experiment.ContinuationPresentation;
import org.epifront.workflow.internal.experiment.EnsemblePresentation;
import org.epifront.workflow.internal.experiment.FitPresentation;
import org.epifront.workflow.internal.experiment.Presentation;
import org.epifront.workflow.internal.experiment.SensitivityPresentation;
import org.epifront.workflow.internal.experiment.SimulationPresentation;
import org.epifront.workflow.internal.experiment.SweepPresentation;
import org.epifront.workflow.internal.experiment.WavePresentation;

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
    int threads = options.threads();
    if (experiment instanceof Simulation block) {
      return new SimulationPresentation(
          options.figures()
              ? OdeRun.run(model, block, progress)
              : OdeRun.curves(Analysis.of(model, progress), block, progress));
    } else if (experiment instanceof Wave block) {
      return new WavePresentation(
          WaveRunner.run(
              WavePlan.of(Analysis.of(model, progress), block),
              threads,
              options.frames(),
              progress));
    } else if (experiment instanceof Stochastic block) {
      return new EnsemblePresentation(Ensemble.run(model, block, threads, progress));
    } else if (experiment instanceof Fit block) {
      return new FitPresentation(Fitter.run(model, block, threads, progress));
    } else if (experiment instanceof Sweep block) {
      return new SweepPresentation(
          model, Sweeper.run(model, block, options.shard(), threads, progress));
    } else if (experiment instanceof Sensitivity block) {
      return new SensitivityPresentation(SensitivityAnalysis.run(model, block, threads, progress));
    }
    return follow(model, (Continuation) experiment, progress);
  }

  private static Presentation follow(Model model, Continuation block, Progress progress) {
    Outcome<Bifurcations> outcome = Analysis.of(model, progress).continuation(block);
    Bifurcations branches =
        outcome
            .value()
            .orElseThrow(
                () -> new ModelException("no-continuation", outcome.reason(), block.span()));
    return new ContinuationPresentation(model, branches, outcome.caveats());
  }
}

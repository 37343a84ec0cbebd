package org.example.library;

import java.nio.file.Path;
import java.util.List;
import org.epifront.analysis.Analysis;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.io.Numbers;
import org.epifront.simulation.ode.Trajectory;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.ExperimentOperation;
import org.epifront.workflow.ExperimentResult;
import org.epifront.workflow.Overrides;
import org.epifront.workflow.RunOptions;

/** Prints R0 and the peak of the MERS outbreak for several rates of quarantine. */
public final class Quarantine {
  private Quarantine() {}

  /** Takes the path of {@code mers.epi}. */
  public static void main(String[] args) {
    for (String rate : List.of("0", "0.4", "0.6")) {
      var overrides = new Overrides(null, List.of("λ=" + rate));
      CheckedModel checked = CheckOperation.check(Path.of(args[0]), overrides, Progress.NONE);
      Model model = checked.runnable(); // throws ModelException if the checks found an error
      double r0 = Analysis.of(model).r0().get(); // an Outcome holds a value, or why there is none
      Experiment outbreak = model.experiment("outbreak").orElseThrow();
      try (ExperimentResult result =
          ExperimentOperation.run(checked, outbreak, RunOptions.DEFAULT, Progress.NONE)) {
        double peak = result.result(Trajectory.class).orElseThrow().series("I").peak().value();
        System.out.println(
            rate + ": R0 " + Numbers.readable(r0) + ", peak " + Numbers.readable(peak));
      }
    }
  }
}

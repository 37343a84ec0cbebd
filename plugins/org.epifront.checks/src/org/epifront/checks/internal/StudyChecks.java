package org.epifront.checks.internal;

import java.util.List;
import org.epifront.calibration.Fitter;
import org.epifront.calibration.SensitivityAnalysis;
import org.epifront.calibration.Sweeper;
import org.epifront.model.Model;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Fit;
import org.epifront.model.experiment.Sensitivity;
import org.epifront.model.experiment.Sweep;
import org.epifront.model.source.Damage;
import org.epifront.model.source.Diagnostic;

/** Fits with their data, sweeps and sensitivity analyses, judged by the code that runs them. */
final class StudyChecks {
  private StudyChecks() {}

  static void check(Subject subject) {
    Model model = subject.model();
    Definitions names = subject.names();
    for (Experiment experiment : subject.experiments()) {
      if (Settings.expressions(experiment).stream()
          .anyMatch(e -> names.uses(e, Definitions.UNREAD))) {
        continue;
      }
      List<Diagnostic> found = List.of();
      if (experiment instanceof Fit fit) {
        found = Fitter.check(model, fit, subject.progress());
      } else if (subject.scope().damage() != Damage.NONE || !subject.isSound()) {
        // A measure may refer to a block or to infected states that were lost or are broken.
        continue;
      } else if (experiment instanceof Sweep sweep) {
        found = Sweeper.check(model, sweep);
      } else if (experiment instanceof Sensitivity sensitivity) {
        found = SensitivityAnalysis.check(model, sensitivity);
      }
      found.forEach(subject.findings()::addDistinct);
    }
  }
}

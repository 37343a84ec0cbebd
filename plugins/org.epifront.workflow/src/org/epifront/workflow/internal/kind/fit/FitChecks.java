package org.epifront.workflow.internal.kind.fit;

import org.epifront.calibration.Fitter;
import org.epifront.checks.BlockChecks;
import org.epifront.checks.CheckContext;
import org.epifront.model.experiment.Fit;

/** A fit and its data are judged by the code that runs it. */
interface FitChecks extends BlockChecks<Fit> {
  @Override
  default void check(Fit block, CheckContext context) {
    Fitter.check(context.model(), block, context.progress()).forEach(context::report);
  }
}

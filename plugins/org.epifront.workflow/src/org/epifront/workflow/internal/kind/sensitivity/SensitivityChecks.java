package org.epifront.workflow.internal.kind.sensitivity;

import org.epifront.calibration.SensitivityAnalysis;
import org.epifront.checks.BlockChecks;
import org.epifront.checks.CheckContext;
import org.epifront.checks.internal.block.BlockContext;
import org.epifront.model.experiment.Sensitivity;

/** A sensitivity analysis is judged by the code that runs it. */
interface SensitivityChecks extends BlockChecks<Sensitivity> {
  @Override
  default void check(Sensitivity block, CheckContext context) {
    if (BlockContext.of(context).isIntact()) {
      SensitivityAnalysis.check(context.model(), block).forEach(context::report);
    }
  }
}

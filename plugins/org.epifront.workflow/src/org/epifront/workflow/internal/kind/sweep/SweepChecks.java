package org.epifront.workflow.internal.kind.sweep;

import org.epifront.calibration.Sweeper;
import org.epifront.checks.BlockChecks;
import org.epifront.checks.CheckContext;
import org.epifront.checks.internal.block.BlockContext;
import org.epifront.model.experiment.Sweep;

/** A sweep is judged by the code that runs it. */
interface SweepChecks extends BlockChecks<Sweep> {
  @Override
  default void check(Sweep block, CheckContext context) {
    if (BlockContext.of(context).isIntact()) {
      Sweeper.check(context.model(), block).forEach(context::report);
    }
  }
}

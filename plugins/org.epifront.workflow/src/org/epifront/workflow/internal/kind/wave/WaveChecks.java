package org.epifront.workflow.internal.kind.wave;

import org.epifront.checks.BlockChecks;
import org.epifront.checks.CheckContext;
import org.epifront.checks.internal.block.BlockContext;
import org.epifront.model.experiment.Wave;

/** A wave block can start, and its grid and steps will give the right front. */
interface WaveChecks extends BlockChecks<Wave> {
  @Override
  default void checkValues(Wave block, CheckContext context) {
    if (context.isSound()) {
      new WaveStartChecks(BlockContext.of(context)).check(block);
    }
    new WavePlanChecks(BlockContext.of(context), block).run();
  }
}

package org.epifront.workflow.internal.kind.simulation;

import org.epifront.checks.BlockChecks;
import org.epifront.checks.CheckContext;
import org.epifront.checks.internal.block.BlockContext;
import org.epifront.model.experiment.Simulation;

/** The output of a simulation fits in memory, and there is something to spread. */
interface SimulationChecks extends BlockChecks<Simulation> {
  @Override
  default void checkValues(Simulation block, CheckContext context) {
    BlockContext.of(context).checkOutput(block.time(), 1);
    BlockContext.of(context).checkInitialInfection(block);
  }
}

package org.epifront.workflow.internal.kind.continuation;

import java.util.List;
import org.epifront.checks.BlockChecks;
import org.epifront.checks.CheckContext;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.Continuation;

/** A continuation needs only a range. */
interface ContinuationChecks extends BlockChecks<Continuation> {
  @Override
  default void checkValues(Continuation block, CheckContext context) {
    context.checkBounds(block.parameter());
  }

  /** Equilibria may be followed to values at which no run would make sense. */
  @Override
  default List<Bounds> endsToCheck(Continuation block) {
    return List.of();
  }
}

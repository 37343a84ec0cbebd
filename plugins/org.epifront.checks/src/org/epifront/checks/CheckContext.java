package org.epifront.checks;

import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.TimeRange;
import org.epifront.model.expr.Expr;
import org.epifront.model.source.Diagnostic;

/**
 * What {@link BlockChecks} are given. Plug-ins do not implement it. A method named {@code check...}
 * reports what is wrong, and returns whether its argument is usable.
 */
public interface CheckContext {
  /** The model, with the values of the scenario if one is being checked. */
  Model model();

  /** Whether no statement was lost and all values are usable, so that the model can be analysed. */
  boolean isSound();

  /** It tells only whether to stop. */
  Progress progress();

  /** The value of a constant expression; NaN if it could not be read. */
  double value(Expr constant);

  /** A finding that is repeated at its place is shown once. */
  void report(Diagnostic finding);

  /** The time runs forwards, and the step and the output spacing are positive. */
  boolean checkTime(TimeRange time);

  /** Both ends are finite, and the second is the greater. */
  boolean checkBounds(Bounds bounds);
}

package org.epifront.numerics;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.linear.PivotSelectionRule;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;

/** The simplex method, for small problems whose entries are of the order of 1. */
public final class LinearProgramme {
  /** A constraint may be missed by this much; well above the rounding of the pivots. */
  private static final double SLACK = 1e-9;

  /** A vertex is reached in a few pivots for each constraint. */
  private static final int PIVOTS_PER_ROW = 20;

  private LinearProgramme() {}

  /** A vertex of {@code x >= 0, rows x <= limits} at which the cost is least, if one is found. */
  public static Optional<double[]> minimum(double[] cost, double[][] rows, double[] limits) {
    List<LinearConstraint> constraints =
        IntStream.range(0, rows.length)
            .mapToObj(i -> new LinearConstraint(rows[i], Relationship.LEQ, limits[i]))
            .toList();
    try {
      return Optional.of(
          new SimplexSolver(SLACK)
              .optimize(
                  new MaxIter(PIVOTS_PER_ROW * (rows.length + 1)),
                  new LinearObjectiveFunction(cost, 0),
                  new LinearConstraintSet(constraints),
                  new NonNegativeConstraint(true),
                  PivotSelectionRule.BLAND)
              .getPoint());
    } catch (MathIllegalStateException none) {
      return Optional.empty();
    }
  }
}

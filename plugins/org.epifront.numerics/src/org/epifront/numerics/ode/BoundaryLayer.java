package org.epifront.numerics.ode;

import java.util.Arrays;
import org.epifront.numerics.Tolerances;
import org.epifront.numerics.linear.SparseMatrix;

/**
 * Crosses a change that is over before the time has moved in its last digits, as when a logarithm
 * starts at -50. The step is solved on a clock of its own, which starts at 0 and so has the digits.
 */
final class BoundaryLayer extends StepMethod {
  /** Enough for a change over hundreds of orders of magnitude. */
  private static final int MOST_STEPS = 20_000;

  private final double[] endSlope;

  BoundaryLayer(OdeSystem system, ErrorScale allowed) {
    super(system, allowed);
    endSlope = new double[system.size()];
  }

  @Override
  double solve(double[] slope) {
    if (system instanceof StoppedClock || feelsTime(slope)) {
      return Double.NaN;
    }
    System.arraycopy(start, 0, end, 0, end.length);
    var stopped = new StoppedClock(system, from);
    boolean crossed =
        AdaptiveStepper.integrate(
            stopped, allowed.tolerance(), 0, end, step, MOST_STEPS, (inner, to) -> {});
    system.rates(from + step, end, endSlope);
    return crossed ? 0 : Double.NaN;
  }

  /** Beside a pole in time, stopping the clock would step over the pole. */
  private boolean feelsTime(double[] slope) {
    system.rates(from + step, start, endSlope);
    for (int i = 0; i < slope.length; i++) {
      if (!(Math.abs(endSlope[i] - slope[i]) <= Tolerances.SAME_VALUE * Math.abs(slope[i]))) {
        return true;
      }
    }
    return false;
  }

  @Override
  double[] endSlope() {
    return endSlope;
  }

  @Override
  void interpolate(double t, double[] result) {
    Arrays.setAll(result, i -> start[i] + (t - from) / step * (end[i] - start[i]));
  }

  @Override
  int errorOrder() {
    return 1;
  }

  private record StoppedClock(OdeSystem system, double time) implements OdeSystem {
    @Override
    public int size() {
      return system.size();
    }

    @Override
    public void rates(double t, double[] y, double[] result) {
      system.rates(time, y, result);
    }

    @Override
    public SparseMatrix jacobian(double t, double[] y) {
      return system.jacobian(time, y);
    }

    @Override
    public void roundoff(double t, double[] y, double[] bounds) {
      system.roundoff(time, y, bounds);
    }
  }
}

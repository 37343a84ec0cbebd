package org.epifront.numerics.ode;

import java.util.Arrays;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * Hipparchus's explicit Dormand-Prince 8(5,3) method, taken one step at a time, so that the allowed
 * error can follow the solution and another method can take over. The three stages that only
 * interpolation needs are left until it is asked for.
 */
final class DormandPrince extends StepMethod {
  private static final int STAGES = 12;
  private static final double[] C = new Scheme(1).getC();
  private static final double[][] A = new Scheme(1).getA();

  private final Scheme scheme;
  private final double[][] slopes;
  private final double[] stage;
  private @Nullable ODEStateInterpolator interpolator;

  DormandPrince(OdeSystem system, ErrorScale allowed) {
    super(system, allowed);
    int n = system.size();
    scheme = new Scheme(n);
    slopes = new double[C.length + 1][n];
    stage = new double[n];
  }

  @Override
  double solve(double[] slope) {
    interpolator = null;
    slopes[0] = slope;
    for (int k = 1; k < STAGES; k++) {
      evaluateStage(k, stage);
    }
    evaluateStage(STAGES, end);
    allowed.fill(start, end, step, scale);
    // The last two stages lie at the same time, so their difference probes the Jacobian.
    double rise = 0;
    double run = 0;
    for (int i = 0; i < end.length; i++) {
      rise += Math.abs(slopes[STAGES][i] - slopes[STAGES - 1][i]) / scale[i];
      run += Math.abs(end[i] - stage[i]) / scale[i];
    }
    fastestRate = run > 0 ? rise / run : 0;
    return Double.isFinite(rise + run) ? scheme.error(slopes, scale, step) : Double.NaN;
  }

  private void evaluateStage(int k, double[] point) {
    Arrays.fill(point, 0);
    double[] weights = A[k - 1];
    for (int j = 0; j < k; j++) {
      double weight = weights[j];
      if (weight != 0) {
        double[] slope = slopes[j];
        for (int i = 0; i < point.length; i++) {
          point[i] += weight * slope[i];
        }
      }
    }
    for (int i = 0; i < point.length; i++) {
      point[i] = start[i] + step * point[i];
    }
    system.rates(from + C[k - 1] * step, point, slopes[k]);
  }

  @Override
  double[] endSlope() {
    return slopes[STAGES];
  }

  @Override
  void interpolate(double t, double[] result) {
    ODEStateInterpolator curve = interpolator;
    if (curve == null) {
      for (int k = STAGES + 1; k < slopes.length; k++) {
        evaluateStage(k, stage);
      }
      curve =
          scheme.curve(
              slopes,
              new ODEStateAndDerivative(from, start, slopes[0]),
              new ODEStateAndDerivative(from + step, end, slopes[STAGES]));
      interpolator = curve;
    }
    System.arraycopy(curve.getInterpolatedState(t).getPrimaryState(), 0, result, 0, result.length);
  }

  @Override
  int errorOrder() {
    return 8;
  }

  /** Opens the integrator's error estimate and interpolation to a caller that does the stepping. */
  private static final class Scheme extends DormandPrince853Integrator {
    private final EquationsMapper mapper;

    Scheme(int size) {
      // A relative tolerance of 1 makes the "state" given to the error estimate its scale.
      super(0, Double.POSITIVE_INFINITY, 0, 1);
      sanityChecks(new ODEState(0, new double[size]), 1);
      mapper = new ExpandableODE(new Dimension(size)).getMapper();
    }

    /** Hipparchus averages over the states; the root of the sum lets no single state hide. */
    double error(double[][] slopes, double[] scale, double h) {
      return estimateError(slopes, scale, scale, h) * Math.sqrt(scale.length);
    }

    ODEStateInterpolator curve(
        double[][] slopes, ODEStateAndDerivative from, ODEStateAndDerivative to) {
      return createInterpolator(true, slopes, from, to, mapper);
    }
  }

  /** Tells Hipparchus how long a state vector is. */
  private record Dimension(int size) implements OrdinaryDifferentialEquation {
    @Override
    public int getDimension() {
      return size;
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
      return new double[size];
    }
  }
}

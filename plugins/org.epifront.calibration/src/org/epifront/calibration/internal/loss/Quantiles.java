package org.epifront.calibration.internal.loss;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.distribution.continuous.TDistribution;

/** Critical values for two-sided 95% limits. */
public final class Quantiles {
  public static final double NORMAL = 1.959963984540054;

  private static final double LEVEL = 0.95;
  private static final int AS_GOOD_AS_NORMAL = 5000;
  private static final Map<Integer, Double> KNOWN = new ConcurrentHashMap<>();

  private Quantiles() {}

  /** The square of Student's t, which is F with one and so many degrees of freedom. */
  static double f(int freedom) {
    double t =
        KNOWN.computeIfAbsent(
            Math.min(Math.max(1, freedom), AS_GOOD_AS_NORMAL),
            n -> new TDistribution(n).inverseCumulativeProbability((1 + LEVEL) / 2));
    return t * t;
  }
}

package org.epifront.simulation.stochastic;

import java.util.SplittableRandom;
import org.hipparchus.special.Gamma;

/**
 * Poisson random numbers for a mean that differs from draw to draw and may exceed an {@code int},
 * which rules out Hipparchus's sampler. Small means use inversion, and others Hörmann's transformed
 * rejection (1993).
 */
final class Poisson {
  /** Hörmann's constants hold from here on. */
  private static final double SMALL_MEAN = 10;

  /** Above this the test for rejection is lost in rounding, and the normal limit is as good. */
  private static final double HUGE_MEAN = 1e10;

  /** No random double selects a rarer count, but rounding may leave the sum short of 1. */
  private static final double NEGLIGIBLE = 1e-18;

  private Poisson() {}

  static double draw(double mean, SplittableRandom random) {
    if (mean < SMALL_MEAN) {
      return mean > 0 ? byInversion(mean, random) : 0;
    }
    return mean > HUGE_MEAN
        ? Math.rint(mean + Math.sqrt(mean) * random.nextGaussian())
        : byRejection(mean, random);
  }

  private static double byInversion(double mean, SplittableRandom random) {
    double probability = Math.exp(-mean);
    double left = random.nextDouble() - probability;
    int count = 0;
    while (left > 0 && probability > NEGLIGIBLE) {
      count++;
      probability *= mean / count;
      left -= probability;
    }
    return count;
  }

  private static double byRejection(double mean, SplittableRandom random) {
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = -0.059 + 0.02483 * b;
    double surelyBelow = 0.9277 - 3.6224 / (b - 2);
    double hatScale = 1.1239 + 1.1328 / (b - 3.4);
    while (true) {
      double u = random.nextDouble() - 0.5;
      double v = random.nextDouble();
      double edge = 0.5 - Math.abs(u);
      double count = Math.floor((2 * a / edge + b) * u + mean + 0.43);
      if (edge >= 0.07 && v <= surelyBelow) {
        return count;
      }
      if (count >= 0
          && Math.log(v * hatScale / (a / (edge * edge) + b))
              <= count * Math.log(mean) - mean - Gamma.logGamma(count + 1)) {
        return count;
      }
    }
  }
}

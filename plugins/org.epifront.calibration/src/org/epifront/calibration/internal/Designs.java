package org.epifront.calibration.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.random.SobolSequenceGenerator;

/** Seeded points in the unit cube. */
public final class Designs {
  private static final double WORD = 0x1p52;

  private Designs() {}

  /** Each coordinate has one point in each of its equal slices. */
  public static double[][] latinHypercube(int points, int dimensions, SplittableRandom random) {
    double[][] design = new double[points][dimensions];
    for (int j = 0; j < dimensions; j++) {
      for (int i = 0; i < points; i++) {
        int other = random.nextInt(i + 1);
        design[i][j] = design[other][j];
        design[other][j] = (i + random.nextDouble()) / points;
      }
    }
    return design;
  }

  /** Sobol's sequence under a random digital shift, which keeps its evenness. */
  public static double[][] sobol(int points, int dimensions, SplittableRandom random) {
    var sequence = new SobolSequenceGenerator(dimensions);
    long[] shifts = random.longs(dimensions, 0, (long) WORD).toArray();
    double[][] design = new double[points][];
    for (int i = 0; i < points; i++) {
      double[] point = sequence.nextVector();
      Arrays.setAll(point, j -> (double) ((long) (point[j] * WORD) ^ shifts[j]) / WORD);
      design[i] = point;
    }
    return design;
  }
}

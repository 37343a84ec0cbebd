package org.epifront.calibration.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.epifront.calibration.Interval;
import org.epifront.calibration.internal.Designs;
import org.epifront.calibration.internal.loss.Quantiles;
import org.epifront.model.Progress;
import org.epifront.numerics.Tolerances;
import org.epifront.numerics.linear.Matrices;
import org.epifront.numerics.linear.Vectors;
import org.hipparchus.stat.ranking.NaturalRanking;

/** Partial rank correlation coefficients on a Latin hypercube, with limits from Fisher's z. */
record RankCorrelation(double[][] design, int inputs) implements Estimator {
  /** The variance of Fisher's z is this much greater for ranks than for normal values. */
  private static final double RANK_VARIANCE = 1.06;

  /** A bend must explain this share of the variance, and this many times what chance would. */
  private static final double BEND_SHARE = 0.05;

  private static final double BEND_OVER_CHANCE = 12;

  /** With this slope to its curvature, a parabola turns in the middle 60% of the range. */
  private static final double INNER_TURN = 1.2;

  /** With fewer, the samples no longer stand for the ranges. */
  private static final double NEEDED_SHARE = 0.25;

  RankCorrelation(int samples, int inputs, long seed) {
    this(Designs.latinHypercube(samples, inputs, new SplittableRandom(seed)), inputs);
  }

  @Override
  public double[] point(int run) {
    return design[run];
  }

  @Override
  public double neededShare() {
    return NEEDED_SHARE;
  }

  /** With b the regression of the ranks, the coefficient is b / sqrt(b² + RSS × (XᵀX)⁻¹). */
  @Override
  public List<Index> indices(double[] values, int[] complete, Progress progress) {
    double[][] x = new double[inputs][];
    Arrays.setAll(x, j -> ranks(complete, i -> design[i][j]));
    double[] y = ranks(complete, i -> values[i]);
    double[] ones = new double[y.length];
    Arrays.fill(ones, 1);
    double[][] inverse = Matrices.invertSemidefinite(Matrices.gram(x, ones));
    double[] b = Matrices.times(inverse, Matrices.times(x, y));
    double[] residuals = y;
    for (int j = 0; j < inputs; j++) {
      residuals = Vectors.plus(residuals, -b[j], x[j]);
    }
    double total = Vectors.dot(y, y);
    // Where one input fixes the ranks, the others would get 0/0.
    double unexplained =
        Math.max(Vectors.dot(residuals, residuals), Tolerances.ACCUMULATED_ROUNDING * total);
    double error = Quantiles.NORMAL * Math.sqrt(RANK_VARIANCE / (y.length - inputs - 2));
    List<Index> indices = new ArrayList<>();
    for (int j = 0; j < inputs; j++) {
      double r = b[j] / Math.sqrt(b[j] * b[j] + unexplained * inverse[j][j]);
      double z = Math.log((1 + r) / (1 - r)) / 2;
      var interval = new Interval(r, Math.tanh(z - error), Math.tanh(z + error));
      indices.add(new Index(interval, null, turns(x[j], b[j], residuals, total)));
    }
    return indices;
  }

  /** From -1 to 1, with ties averaged. */
  private static double[] ranks(int[] samples, IntToDoubleFunction value) {
    double[] ranks = new NaturalRanking().rank(Arrays.stream(samples).mapToDouble(value).toArray());
    return Arrays.stream(ranks).map(rank -> (2 * rank - ranks.length - 1) / ranks.length).toArray();
  }

  /** Whether a parabola in the input turns well inside its range and explains much. */
  private static boolean turns(double[] x, double slope, double[] residuals, double total) {
    double[] bend = Arrays.stream(x).map(u -> u * u - 1.0 / 3).toArray();
    double size = Vectors.dot(bend, bend);
    double curvature = Vectors.dot(bend, residuals) / size;
    double share = curvature * curvature * size / total;
    return share > Math.max(BEND_SHARE, BEND_OVER_CHANCE / x.length)
        && Math.abs(slope) < INNER_TURN * Math.abs(curvature);
  }

  @Override
  public String method() {
    return "Partial rank correlation coefficients (PRCC) from a Latin hypercube of %s samples, with each parameter uniform and independent within its range. The error bars are 95%% limits by Fisher's z. A PRCC says how steadily a measure rises or falls with a parameter, not by how much."
        .formatted(design.length);
  }
}

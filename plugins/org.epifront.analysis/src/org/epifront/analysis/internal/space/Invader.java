package org.epifront.analysis.internal.space;

import java.util.Arrays;
import org.epifront.analysis.internal.eigen.Spectrum;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.numerics.Minimum;
import org.epifront.numerics.linear.Matrices;
import org.epifront.numerics.linear.Vectors;

/**
 * Infected states that all produce each other, such as one strain, and whose number can grow.
 *
 * @param states their indices in the model; the Jacobian and the coefficients are theirs alone
 */
public record Invader(int[] states, double[][] jacobian, double[] diffusion, double growth) {
  /** With unequal diffusion, each decay rate that is tried needs all eigenvalues. */
  private static final int LARGEST_UNEQUAL = 120;

  /** Beyond this decay over one grid step, neighbouring points differ by more than 1e40. */
  private static final double STEEPEST = 100;

  boolean movesAsOne() {
    return Arrays.stream(diffusion).allMatch(d -> d == diffusion[0]);
  }

  public boolean moves() {
    return Vectors.largest(diffusion) > 0;
  }

  /** The largest real part of an eigenvalue of J + q D. */
  private double growth(double q) {
    if (movesAsOne()) {
      return growth + q * diffusion[0];
    }
    Undefined.limit(
        "The wave speed with unequal diffusion",
        states.length,
        LARGEST_UNEQUAL,
        "infected states that produce each other");
    return Spectrum.abscissa(Matrices.plusDiagonal(jacobian, q, diffusion));
  }

  /**
   * The speed of an edge exp(-k x) under FTCS. A step of zero stands for the exact derivative, so
   * with both zero this is s(J + k² D) / k.
   */
  double speed(double k, double dx, double dt) {
    double root = dx > 0 ? 2 * Math.sinh(k * dx / 2) / dx : k;
    double rate = growth(root * root);
    return (dt > 0 ? Math.log1p(dt * rate) / dt : rate) / k;
  }

  /** The slowest edge; one that does not move is infinitely steep. */
  Minimum slowest(double dx, double dt) {
    if (!moves()) {
      return new Minimum(Double.POSITIVE_INFINITY, 0);
    }
    double guess = Math.sqrt(growth / Vectors.largest(diffusion));
    if (movesAsOne() && dx == 0 && dt == 0) {
      return new Minimum(guess, 2 * Math.sqrt(growth * diffusion[0]));
    }
    return Minimum.near(k -> speed(k, dx, dt), guess, steepest(dx));
  }

  static double steepest(double dx) {
    return dx > 0 ? STEEPEST / dx : Double.MAX_VALUE;
  }
}

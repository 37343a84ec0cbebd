package org.epifront.analysis.internal.proof.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.eigen.Spectrum;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.numerics.linear.DenseSolver;
import org.epifront.numerics.linear.DependencyGraph;
import org.epifront.numerics.linear.SparseMatrix;

/** The eigenvalue 0 of the Jacobian where R0 is 1, and its vectors, in numbers. */
final class ZeroEigenvalue {
  /** Beside the terms that it is made of, a smaller number cannot be told from 0. */
  static final double NEGLIGIBLE = 1e-8;

  private ZeroEigenvalue() {}

  /**
   * The leading eigenvalue of an irreducible infected block is simple. So one such block must be on
   * the edge, and all others stable. Gives its first state.
   *
   * @param present the Jacobian at the model's own values
   */
  static int requireSimple(double[][] matrix, double[][] present, IntPredicate infected) {
    var sparse = SparseMatrix.of(matrix);
    List<Integer> edge = new ArrayList<>();
    for (int[] block : DependencyGraph.of(sparse).blocks()) {
      double largest = Spectrum.abscissa(sparse.part(block));
      boolean isInfected = infected.test(block[0]);
      // How much faster the block would have to decline is measured against its slowest state.
      double slowest =
          Arrays.stream(block)
              .mapToDouble(i -> Math.max(Math.abs(matrix[i][i]), Math.abs(present[i][i])))
              .min()
              .orElse(0);
      if (isInfected && largest >= -NEGLIGIBLE * slowest) {
        edge.add(block[0]);
      } else if (largest >= 0) {
        throw new Undefined(
            Cause.NO_FORMULA,
            "The theorem needs a disease-free state that attracts while there is no infection, and this one does not.");
      }
    }
    if (edge.size() != 1) {
      throw new Undefined(
          Cause.NO_FORMULA,
          "The theorem needs a simple eigenvalue 0 where R0 is 1, and this one could not be shown to be simple.");
    }
    return edge.get(0);
  }

  /** With 1 at one place. That place's own equation follows from the others. */
  static double[] nullVector(double[][] matrix, int unit, boolean left) {
    int n = matrix.length;
    double[][] system = new double[n][n];
    double[] right = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n && i != unit; j++) {
        system[i][j] = left ? matrix[j][i] : matrix[i][j];
      }
    }
    system[unit][unit] = 1;
    right[unit] = 1;
    double[] vector = new DenseSolver(system).solve(right);
    BitSet reached = DependencyGraph.of(SparseMatrix.of(matrix)).upstream(unit);
    Arrays.setAll(vector, i -> left && !reached.get(i) ? 0 : vector[i]);
    return vector;
  }
}

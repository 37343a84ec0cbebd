package org.epifront.numerics.linear;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.epifront.numerics.Tolerances;

/** Small operations on plain matrices, and the symmetric systems of least squares. */
public final class Matrices {
  /** The ridge need be right only in its order of magnitude. */
  private static final double RIDGE_GROWTH = 100;

  private Matrices() {}

  /** A new matrix, with factor times a vector added to the diagonal. */
  public static double[][] plusDiagonal(double[][] matrix, double factor, double[] diagonal) {
    double[][] sum = new double[matrix.length][];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = matrix[i].clone();
      sum[i][i] += factor * diagonal[i];
    }
    return sum;
  }

  public static double[] times(double[][] rows, double[] vector) {
    double[] product = new double[rows.length];
    Arrays.setAll(product, j -> Vectors.dot(rows[j], vector));
    return product;
  }

  /** The weighted inner products of the rows. */
  public static double[][] gram(double[][] rows, double[] weights) {
    double[][] gram = new double[rows.length][rows.length];
    double[] weighted = new double[weights.length];
    for (int j = 0; j < rows.length; j++) {
      for (int i = 0; i < weights.length; i++) {
        weighted[i] = weights[i] * rows[j][i];
      }
      for (int k = 0; k <= j; k++) {
        gram[j][k] = Vectors.dot(weighted, rows[k]);
        gram[k][j] = gram[j][k];
      }
    }
    return gram;
  }

  /**
   * Solves a positive semi-definite system by Cholesky's method, scaled to a unit diagonal, to
   * which as little is added as makes it definite. An unknown whose row is zero comes out as zero.
   */
  public static double[] solveSemidefinite(double[][] matrix, double[] right) {
    int n = right.length;
    double[] scale = new double[n];
    Arrays.setAll(scale, j -> matrix[j][j] > Double.MIN_NORMAL ? 1 / Math.sqrt(matrix[j][j]) : 0);
    double[] solution = new double[n];
    for (double ridge = Tolerances.ROUNDING; ridge < 1 && n > 0; ridge *= RIDGE_GROWTH) {
      var a = new DMatrixRMaj(n, n);
      var b = new DMatrixRMaj(n, 1);
      for (int j = 0; j < n; j++) {
        for (int k = 0; k < n; k++) {
          a.set(j, k, j == k ? 1 + ridge : scale[j] * matrix[j][k] * scale[k]);
        }
        b.set(j, 0, scale[j] * right[j]);
      }
      LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(n);
      if (solver.setA(a)) {
        var x = new DMatrixRMaj(n, 1);
        solver.solve(b, x);
        Arrays.setAll(solution, j -> scale[j] * x.get(j, 0));
        break;
      }
    }
    return solution;
  }

  public static double[][] invertSemidefinite(double[][] matrix) {
    double[][] inverse = new double[matrix.length][];
    for (int j = 0; j < matrix.length; j++) {
      double[] unit = new double[matrix.length];
      unit[j] = 1;
      inverse[j] = solveSemidefinite(matrix, unit);
    }
    return inverse;
  }
}

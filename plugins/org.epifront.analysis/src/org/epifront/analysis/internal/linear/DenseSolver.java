package org.epifront.analysis.internal.linear;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;

/** The LU factors of a square matrix, after each row is scaled to a largest entry near 1. */
public final class DenseSolver {
  private static final double SMALLEST_PIVOT = 1e-15;
  private static final double DAMPING = 1e-13;

  private final double[] rowScale;
  private final DMatrixRMaj scaled;
  private final LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();
  private final LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(factors);

  public DenseSolver(double[][] matrix) {
    int n = matrix.length;
    rowScale = new double[n];
    scaled = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      double largest = Dense.largest(matrix[i]);
      rowScale[i] = largest > 0 ? Math.scalb(1.0, -Math.getExponent(largest)) : 1;
      for (int j = 0; j < n; j++) {
        scaled.data[i * n + j] = rowScale[i] * matrix[i][j];
      }
    }
    solver.setA(scaled);
  }

  /** Right even where the determinant itself underflows. */
  public boolean hasNegativeDeterminant() {
    return Math.copySign(1, factors.computeDeterminant().real) < 0;
  }

  /** Not finite if the matrix is singular. */
  public double[] solve(double[] right) {
    DMatrixRMaj solution = new DMatrixRMaj(right.length, 1);
    solver.solve(scale(right), solution);
    return solution.data;
  }

  /** The same, but of a singular system nearly the shortest of the least-squares solutions. */
  public double[] solveOrFit(double[] right) {
    int n = right.length;
    boolean regular = true;
    for (int i = 0; i < n; i++) {
      regular &= Math.abs(factors.getLU().get(i, i)) > SMALLEST_PIVOT;
    }
    if (regular) {
      return solve(right);
    }
    DMatrixRMaj normal = CommonOps_DDRM.multTransA(scaled, scaled, null);
    for (int i = 0; i < n; i++) {
      normal.add(i, i, DAMPING);
    }
    return new DenseSolver(normal.get2DData())
        .solve(CommonOps_DDRM.multTransA(scaled, scale(right), null).data);
  }

  private DMatrixRMaj scale(double[] right) {
    DMatrixRMaj column = new DMatrixRMaj(right.length, 1);
    Arrays.setAll(column.data, i -> rowScale[i] * right[i]);
    return column;
  }
}

package org.epifront.numerics.ode;

import java.util.Arrays;
import org.epifront.numerics.linear.DenseSolver;
import org.epifront.numerics.linear.SparseMatrix;

/**
 * Writes a small shifted system out for the dense solver, a complex one as a real one of twice the
 * size. Each row is in the unit of its unknown, or pivoting would mix the rounding errors of large
 * states into tiny ones.
 */
final class ShiftedLu implements ShiftedSolver {
  /** A product of two entries in such units cannot overflow. */
  private static final double SMALLEST_UNIT = 0x1p-400;

  private final int size;
  private final double[][] matrix;
  private final double[] column;
  private final DenseSolver solver;

  ShiftedLu(int size, boolean complex) {
    this.size = size;
    column = new double[complex ? 2 * size : size];
    matrix = new double[column.length][column.length];
    solver = new DenseSolver(column.length);
  }

  @Override
  public void factor(SparseMatrix jacobian, double real, double imaginary, double[] scale) {
    for (int r = 0; r < matrix.length; r++) {
      int i = r < size ? r : r - size;
      Arrays.fill(matrix[r], 0);
      int[] columns = jacobian.columns(i);
      for (int k = 0; k < columns.length; k++) {
        matrix[r][r - i + columns[k]] -= jacobian.values(i)[k];
      }
      matrix[r][r] += real;
      if (matrix.length > size) {
        matrix[r][r < size ? size + i : i] = r < size ? -imaginary : imaginary;
      }
      column[r] = Math.max(SMALLEST_UNIT, scale[i]);
    }
    solver.factor(matrix, column);
  }

  @Override
  public void solve(double[] real, double[] imaginary) {
    System.arraycopy(real, 0, column, 0, size);
    System.arraycopy(imaginary, 0, column, size, column.length - size);
    solver.solveInPlace(column);
    System.arraycopy(column, 0, real, 0, size);
    System.arraycopy(column, size, imaginary, 0, column.length - size);
  }
}

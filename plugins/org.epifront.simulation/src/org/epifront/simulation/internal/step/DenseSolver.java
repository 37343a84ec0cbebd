package org.epifront.simulation.internal.step;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;

/**
 * LU factorisation with pivoting. A complex system is solved as a real one of twice the size.
 * Unknowns are scaled first, or pivoting would mix the rounding errors of large states into tiny
 * ones.
 */
final class DenseSolver implements ShiftedSolver {
  private final int size;
  private final boolean complex;
  private final double[] units;
  private final DMatrixRMaj matrix;
  private final DMatrixRMaj right;
  private final DMatrixRMaj solution;
  private final LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(new LUDecompositionAlt_DDRM());

  DenseSolver(int size, boolean complex) {
    this.size = size;
    this.complex = complex;
    int order = complex ? 2 * size : size;
    units = new double[size];
    matrix = new DMatrixRMaj(order, order);
    right = new DMatrixRMaj(order, 1);
    solution = new DMatrixRMaj(order, 1);
  }

  @Override
  public void factor(SparseMatrix jacobian, double real, double imaginary, double[] scale) {
    for (int i = 0; i < size; i++) {
      units[i] = Math.scalb(1.0, Math.max(-400, Math.getExponent(scale[i])));
    }
    matrix.zero();
    for (int offset = 0; offset < matrix.numRows; offset += size) {
      for (int i = 0; i < size; i++) {
        matrix.set(offset + i, offset + i, real);
        for (int k = jacobian.starts[i]; k < jacobian.starts[i + 1]; k++) {
          int j = jacobian.columns[k];
          matrix.add(offset + i, offset + j, -jacobian.values[k] * (units[j] / units[i]));
        }
      }
    }
    for (int i = 0; complex && i < size; i++) {
      matrix.set(i, size + i, -imaginary);
      matrix.set(size + i, i, imaginary);
    }
    solver.setA(matrix);
  }

  @Override
  public void solve(double[] real, double[] imaginary) {
    for (int i = 0; i < size; i++) {
      right.data[i] = real[i] / units[i];
      if (complex) {
        right.data[size + i] = imaginary[i] / units[i];
      }
    }
    solver.solve(right, solution);
    for (int i = 0; i < size; i++) {
      real[i] = solution.data[i] * units[i];
      if (complex) {
        imaginary[i] = solution.data[size + i] * units[i];
      }
    }
  }
}

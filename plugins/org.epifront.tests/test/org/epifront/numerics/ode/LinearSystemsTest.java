package org.epifront.numerics.ode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.Random;
import org.epifront.numerics.linear.BlockSolver;
import org.epifront.numerics.linear.DenseSolver;
import org.epifront.numerics.linear.Matrices;
import org.epifront.numerics.linear.SparseMatrix;
import org.epifront.numerics.linear.Vectors;
import org.junit.jupiter.api.Test;

/** Every solver must recover x from {@code (s I - A) x}, for random sparse A. */
class LinearSystemsTest {
  private final Random random = new Random(1);

  private double[][] matrix(int n) {
    double[][] a = new double[n][n];
    for (double[] row : a) {
      Arrays.setAll(row, j -> random.nextInt(n) < 2 ? random.nextDouble() + 0.1 : 0);
    }
    return a;
  }

  @Test
  void realSolversAgree() {
    for (int n = 1; n < 40; n++) {
      double[][] a = matrix(n);
      double[] x = random.doubles(n).toArray();
      double[] b = Vectors.plus(Vectors.times(10, x), -1, Matrices.times(a, x));
      assertArrayEquals(x, new BlockSolver(SparseMatrix.of(a), 10).solve(b), 1e-13);
      double[][] negated = Matrices.plusDiagonal(a, -10, ones(n));
      assertArrayEquals(x, new DenseSolver(negated).solve(Vectors.times(-1, b)), 1e-13);
    }
  }

  @Test
  void complexShiftsAreSolvedDenselyAndSparsely() {
    for (int n = 1; n < 40; n++) {
      SparseMatrix a = SparseMatrix.of(matrix(n));
      double[] x = random.doubles(n).toArray();
      double[] y = random.doubles(n).toArray();
      double[] real = Vectors.plus(Vectors.plus(Vectors.times(10, x), -3, y), -1, a.times(x));
      double[] imaginary = Vectors.plus(Vectors.plus(Vectors.times(10, y), 3, x), -1, a.times(y));
      ShiftedSolver solver = ShiftedSolver.create(n, true);
      solver.factor(a, 10, 3, ones(n));
      solver.solve(real, imaginary);
      double tolerance = n <= ShiftedSolver.LARGEST_DENSE ? 1e-13 : 1e-3;
      assertArrayEquals(x, real, tolerance);
      assertArrayEquals(y, imaginary, tolerance);
    }
  }

  @Test
  void aSingularSystemIsNotFiniteUnlessItIsFitted() {
    DenseSolver solver = new DenseSolver(new double[][] {{1, 1}, {1, 1}});
    assertFalse(Vectors.isFinite(solver.solve(new double[] {2, 3})));
    assertArrayEquals(ones(2), solver.solveOrFit(new double[] {2, 2}), 1e-2);
  }

  private static double[] ones(int n) {
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    return ones;
  }
}

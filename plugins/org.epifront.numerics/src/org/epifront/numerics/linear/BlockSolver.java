package org.epifront.numerics.linear;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Solves (shift I - A) x = b block by block, in triangular order. Besides being cheap for a sparse
 * matrix, this leaves exact zeros wherever b has no influence. One thread only.
 */
public final class BlockSolver {
  private final SparseMatrix matrix;
  private final double shift;
  private final List<int[]> blocks;
  private final Map<Integer, DenseSolver> factors = new HashMap<>();
  private boolean reversed;

  public BlockSolver(SparseMatrix matrix, double shift) {
    this.matrix = matrix;
    this.shift = shift;
    this.blocks = DependencyGraph.of(matrix).blocks();
  }

  public int largestBlock() {
    return blocks.stream().mapToInt(block -> block.length).max().orElse(0);
  }

  /** Whether a block that was solved has an odd number of real eigenvalues above the shift. */
  public boolean passedAnEigenvalue() {
    return reversed;
  }

  /** Not finite if a block that matters is singular. */
  public double[] solve(double[] right) {
    double[] x = new double[right.length];
    for (int[] block : blocks) {
      double[] local = new double[block.length];
      for (int i = 0; i < block.length; i++) {
        local[i] = right[block[i]] + matrix.rowTimes(block[i], x);
      }
      if (Vectors.largest(local) == 0) {
        continue;
      }
      if (block.length == 1) {
        double pivot = shift - matrix.diagonal(block[0]);
        reversed |= pivot < 0;
        x[block[0]] = local[0] / pivot;
      } else {
        double[] solved = factors.computeIfAbsent(block[0], first -> factor(block)).solve(local);
        for (int i = 0; i < block.length; i++) {
          x[block[i]] = solved[i];
        }
      }
    }
    return x;
  }

  private DenseSolver factor(int[] block) {
    double[][] shifted = matrix.block(block);
    for (int i = 0; i < block.length; i++) {
      shifted[i] = Vectors.times(-1, shifted[i]);
      shifted[i][i] += shift;
    }
    DenseSolver solver = new DenseSolver(shifted);
    reversed |= solver.hasNegativeDeterminant();
    return solver;
  }
}

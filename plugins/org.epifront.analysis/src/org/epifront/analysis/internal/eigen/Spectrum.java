package org.epifront.analysis.internal.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Eigenvalue;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.numerics.linear.DependencyGraph;
import org.epifront.numerics.linear.SparseMatrix;
import org.epifront.numerics.linear.Vectors;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;

/**
 * Eigenvalues by the QR algorithm. A matrix is first split into its irreducible blocks, and each is
 * balanced, so that the units of the states do not matter and triangular parts are exact.
 */
public final class Spectrum {
  /** A real part below this, relative to the sizes in its block, is rounding error. */
  private static final double NOISE = 2e-14;

  /** Rounding splits a double real eigenvalue into a pair about this far from the axis. */
  private static final double SPLITTING = 1e-7;

  /** Hipparchus takes smaller entries as zero; its default of 1e-12 would lose slow rates. */
  private static final double SCHUR_EPSILON = 1e-16;

  /** Balancing ends within a few sweeps, and an unfinished one only costs digits. */
  private static final int MOST_SWEEPS = 100;

  private Spectrum() {}

  /** Sorted, with parts that are within rounding error of zero made zero. */
  public static List<Eigenvalue> of(SparseMatrix matrix) {
    List<Eigenvalue> all = new ArrayList<>();
    for (int[] block : DependencyGraph.of(matrix).blocks()) {
      double[][] values = matrix.block(block);
      double[][] sizes = matrix.blockSizes(block);
      double[] scale = balance(values);
      double norm = 0;
      for (int i = 0; i < block.length; i++) {
        norm = Math.max(norm, Vectors.dot(sizes[i], scale) / scale[i]);
      }
      double noise = NOISE * norm;
      for (Eigenvalue e : ofBalanced(values)) {
        boolean real = Math.abs(e.im()) <= Math.max(noise, SPLITTING * Math.abs(e.re()));
        all.add(new Eigenvalue(Math.abs(e.re()) <= noise ? 0 : e.re(), real ? 0 : e.im()));
      }
    }
    Collections.sort(all);
    return all;
  }

  /** The largest real part; zero if it is within rounding error of that. */
  public static double abscissa(SparseMatrix matrix) {
    return of(matrix).stream().mapToDouble(Eigenvalue::re).max().orElse(Double.NEGATIVE_INFINITY);
  }

  /** The largest real part, as computed, of a matrix that is best irreducible. */
  public static double abscissa(double[][] matrix) {
    return raw(matrix).stream().mapToDouble(Eigenvalue::re).max().orElse(Double.NEGATIVE_INFINITY);
  }

  /** Unsorted and as computed. */
  public static List<Eigenvalue> raw(double[][] matrix) {
    double[][] copy = new double[matrix.length][];
    Arrays.setAll(copy, i -> matrix[i].clone());
    balance(copy);
    return ofBalanced(copy);
  }

  private static List<Eigenvalue> ofBalanced(double[][] matrix) {
    int n = matrix.length;
    if (n == 1) {
      return List.of(new Eigenvalue(matrix[0][0], 0));
    }
    DMatrixRMaj copy = new DMatrixRMaj(matrix);
    var qr = DecompositionFactory_DDRM.eig(n, false, false);
    if (!Vectors.isFinite(copy.data)) {
      throw new Undefined(Cause.INVALID_VALUE, "A slope of the rates is not a finite number.");
    }
    if (!qr.decompose(copy)) {
      return bySchurForm(matrix);
    }
    return IntStream.range(0, n)
        .mapToObj(qr::getEigenvalue)
        .map(z -> new Eigenvalue(z.real, z.imaginary))
        .toList();
  }

  /** Hipparchus shifts differently, and so converges on matrices where EJML stalls. */
  private static List<Eigenvalue> bySchurForm(double[][] matrix) {
    try {
      var schur =
          new EigenDecompositionNonSymmetric(MatrixUtils.createRealMatrix(matrix), SCHUR_EPSILON);
      return Arrays.stream(schur.getEigenvalues())
          .map(z -> new Eigenvalue(z.getReal(), z.getImaginary()))
          .toList();
    } catch (MathRuntimeException e) {
      throw new Undefined(Cause.NOT_FOUND, "The search for eigenvalues did not converge.");
    }
  }

  /** Replaces A by D⁻¹ A D, so that each row is about as large as its column, and returns D. */
  private static double[] balance(double[][] a) {
    double[] scale = new double[a.length];
    Arrays.fill(scale, 1);
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      changed = false;
      for (int i = 0; i < a.length; i++) {
        double factor = balancingFactor(a, i);
        if (factor != 1) {
          changed = true;
          scale[i] *= factor;
          for (int j = 0; j < a.length; j++) {
            a[i][j] /= factor;
            a[j][i] *= factor;
          }
        }
      }
    }
    return scale;
  }

  /** A power of two, so that scaling is exact. */
  private static double balancingFactor(double[][] a, int i) {
    double row = 0;
    double column = 0;
    for (int j = 0; j < a.length; j++) {
      if (j != i) {
        row += Math.abs(a[i][j]);
        column += Math.abs(a[j][i]);
      }
    }
    boolean usable = row > 0 && column > 0 && Double.isFinite(row + column);
    return usable ? Math.scalb(1.0, (Math.getExponent(row) - Math.getExponent(column)) / 2) : 1;
  }
}

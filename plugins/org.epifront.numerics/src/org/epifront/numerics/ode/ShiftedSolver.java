package org.epifront.numerics.ode;

import org.epifront.numerics.linear.SparseMatrix;

/** Solves {@code (s I - J) x = b} for a complex number s, as implicit methods must. */
interface ShiftedSolver {
  /** Up to this size a dense factorisation is the faster one. */
  int LARGEST_DENSE = 24;

  static ShiftedSolver create(int size, boolean complex) {
    return size <= LARGEST_DENSE ? new ShiftedLu(size, complex) : new IncompleteLu(size, complex);
  }

  /**
   * @param scale the size of an error that matters, for each unknown
   */
  void factor(SparseMatrix jacobian, double real, double imaginary, double[] scale);

  /** Replaces b by x. A singular matrix gives values that are not finite. */
  void solve(double[] real, double[] imaginary);
}

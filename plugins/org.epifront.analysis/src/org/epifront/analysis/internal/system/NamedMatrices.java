package org.epifront.analysis.internal.system;

import java.util.ArrayList;
import java.util.List;
import org.epifront.analysis.NamedMatrix;
import org.epifront.numerics.linear.SparseMatrix;

/** Matrices as users are shown them. */
public final class NamedMatrices {
  private NamedMatrices() {}

  /** The matrix times a factor. */
  public static NamedMatrix<Double> of(SparseMatrix matrix, List<String> names, double factor) {
    List<NamedMatrix.Entry<Double>> entries = new ArrayList<>();
    matrix.forEach((i, j, value) -> entries.add(new NamedMatrix.Entry<>(i, j, factor * value)));
    return new NamedMatrix<>(names, entries, 0.0);
  }
}

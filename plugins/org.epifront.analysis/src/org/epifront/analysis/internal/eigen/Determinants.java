package org.epifront.analysis.internal.eigen;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;

/** Small determinants of exact numbers or of formulas, by cofactors, so without any division. */
public record Determinants<T>(
    T zero, T one, BinaryOperator<T> plus, BinaryOperator<T> minus, BinaryOperator<T> times) {

  /** Of the matrix with these entries, by row and column. The work doubles with each row. */
  public T of(int size, BiFunction<Integer, Integer, T> entries) {
    return minor((1 << size) - 1, entries, new HashMap<>());
  }

  /** The Hurwitz determinant of this order, for the coefficients 1, a1, a2, ... */
  public T hurwitz(List<T> a, int order) {
    return of(
        order,
        (row, column) -> {
          int k = 2 * column - row + 1;
          return k >= 0 && k < a.size() ? a.get(k) : zero;
        });
  }

  /** In the first columns and the rows whose bits are set, expanded along its last column. */
  private T minor(int rows, BiFunction<Integer, Integer, T> entries, Map<Integer, T> known) {
    T sum = rows == 0 ? one : known.get(rows);
    if (sum != null) {
      return sum;
    }
    sum = zero;
    int column = Integer.bitCount(rows) - 1;
    boolean adds = true;
    for (int left = rows; left != 0; left -= Integer.highestOneBit(left), adds = !adds) {
      int bit = Integer.highestOneBit(left);
      T entry = entries.apply(Integer.numberOfTrailingZeros(bit), column);
      if (!entry.equals(zero)) {
        sum =
            (adds ? plus : minus).apply(sum, times.apply(minor(rows - bit, entries, known), entry));
      }
    }
    known.put(rows, sum);
    return sum;
  }
}

package org.epifront.analysis.internal.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Shorthand;
import org.epifront.analysis.internal.algebra.SymbolicMatrix;

/**
 * The time that a case spends in each infected state: V⁻¹ as a sum over the paths that lead there.
 * Only states that pass into each other are solved together.
 */
final class StageTimes {
  /** States in a cycle up to which its determinant is shorter than the steps of elimination. */
  private static final int LARGEST_INVERTED = 3;

  private final Shorthand shorthand;
  private final SymbolicMatrix v;
  private final List<Cycle> cycles = new ArrayList<>();

  /** States that pass into each other, and the times there for what arrives from outside. */
  private record Cycle(int[] states, UnaryOperator<Factored[]> times) {}

  StageTimes(Shorthand shorthand, SymbolicMatrix v) {
    this.shorthand = shorthand;
    this.v = v;
    for (int[] states : SymbolicMatrix.graph(v).blocks()) {
      SymbolicMatrix part = v.part(states);
      cycles.add(
          new Cycle(states, states.length <= LARGEST_INVERTED ? invert(part) : eliminate(part)));
    }
  }

  /** For cases that start in each state in these shares. */
  Factored[] of(Factored[] shares) {
    Factored[] times = new Factored[v.size()];
    Arrays.fill(times, Factored.ZERO);
    for (Cycle cycle : cycles) {
      Factored[] arriving = new Factored[cycle.states.length];
      for (int k = 0; k < arriving.length; k++) {
        int i = cycle.states[k];
        arriving[k] = less(shares[i], v.row(i), times, 0, times.length);
      }
      Factored[] spent = cycle.times.apply(arriving);
      for (int k = 0; k < spent.length; k++) {
        times[cycle.states[k]] = spent[k];
      }
    }
    return times;
  }

  /** Column by column. */
  SymbolicMatrix inverse() {
    Factored[][] columns = new Factored[v.size()][];
    for (int j = 0; j < columns.length; j++) {
      Factored[] unit = new Factored[columns.length];
      Arrays.fill(unit, Factored.ZERO);
      unit[j] = Factored.ONE;
      columns[j] = of(unit);
    }
    return new SymbolicMatrix(shorthand.algebra(), columns.length, (i, j) -> columns[j][i]);
  }

  private Factored less(Factored first, Factored[] a, Factored[] b, int from, int to) {
    List<Factored> terms = new ArrayList<>(List.of(first));
    IntStream.range(from, to).forEach(k -> terms.add(a[k].times(b[k]).negate()));
    return shorthand.sum(terms);
  }

  private UnaryOperator<Factored[]> invert(SymbolicMatrix cycle) {
    SymbolicMatrix inverse = cycle.inverse().map(shorthand::shorten);
    return arriving ->
        IntStream.range(0, arriving.length)
            .mapToObj(i -> shorthand.sum(SymbolicMatrix.products(inverse.row(i), arriving)))
            .toArray(Factored[]::new);
  }

  /** Doolittle's L U, both in one array. */
  private UnaryOperator<Factored[]> eliminate(SymbolicMatrix cycle) {
    int n = cycle.size();
    Factored[][] lu = new Factored[n][n];
    for (int j = 0; j < n; j++) {
      Factored[] column = new Factored[n];
      for (int i = 0; i < n; i++) {
        column[i] = less(cycle.get(i, j), lu[i], column, 0, Math.min(i, j));
        lu[i][j] = i > j ? column[i].over(column[j]) : column[i];
      }
    }
    return arriving -> {
      Factored[] x = new Factored[n];
      for (int i = 0; i < n; i++) {
        x[i] = less(arriving[i], lu[i], x, 0, i);
      }
      for (int i = n - 1; i >= 0; i--) {
        x[i] = less(x[i], lu[i], x, i + 1, n).over(lu[i][i]);
      }
      return x;
    };
  }
}

package org.epifront.analysis.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epifront.numerics.linear.DependencyGraph;

/** A small square matrix of {@link Factored} functions. */
public final class SymbolicMatrix {
  /** The terms of a longer determinant are of no use to a reader. */
  private static final int MOST_TERMS = 150;

  private final Algebra algebra;
  private final Factored[][] entries;

  /** Gives one entry. */
  @FunctionalInterface
  public interface Entries {
    Factored at(int row, int column);
  }

  public SymbolicMatrix(Algebra algebra, int size, Entries source) {
    this.algebra = algebra;
    entries = new Factored[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        entries[i][j] = source.at(i, j);
      }
    }
  }

  public int size() {
    return entries.length;
  }

  public Factored get(int row, int column) {
    return entries[row][column];
  }

  public Factored[] row(int row) {
    return entries[row].clone();
  }

  public SymbolicMatrix map(UnaryOperator<Factored> function) {
    return new SymbolicMatrix(algebra, size(), (i, j) -> function.apply(entries[i][j]));
  }

  /** The terms of a scalar product. */
  public static List<Factored> products(Factored[] a, Factored[] b) {
    return IntStream.range(0, a.length).mapToObj(k -> a[k].times(b[k])).toList();
  }

  public List<Factored> diagonal() {
    return IntStream.range(0, size()).mapToObj(i -> entries[i][i]).toList();
  }

  /** The columns in which a row is not zero. */
  public int[] columns(int row) {
    return IntStream.range(0, size()).filter(j -> !entries[row][j].isZero()).toArray();
  }

  /** The dependencies of these matrices together. */
  public static DependencyGraph graph(SymbolicMatrix... all) {
    int[][] needs = new int[all[0].size()][];
    Arrays.setAll(
        needs, i -> Arrays.stream(all).flatMapToInt(m -> Arrays.stream(m.columns(i))).toArray());
    return new DependencyGraph(needs);
  }

  public SymbolicMatrix part(int[] indices) {
    return new SymbolicMatrix(algebra, indices.length, (i, j) -> entries[indices[i]][indices[j]]);
  }

  /** The terms of one entry of the product with another matrix. */
  public List<Factored> productTerms(SymbolicMatrix other, int row, int column) {
    return Arrays.stream(columns(row))
        .mapToObj(k -> entries[row][k].times(other.entries[k][column]))
        .toList();
  }

  private SymbolicMatrix plusDiagonal(Factored c) {
    return new SymbolicMatrix(
        algebra, size(), (i, j) -> i == j ? algebra.add(get(i, j), c) : get(i, j));
  }

  private SymbolicMatrix times(SymbolicMatrix other) {
    return new SymbolicMatrix(algebra, size(), (i, j) -> algebra.sum(productTerms(other, i, j)));
  }

  /** Gauss-Jordan elimination without exchanges, which an M-matrix never needs. */
  public SymbolicMatrix inverse() {
    int n = size();
    Factored[][] rows = new Factored[n][2 * n];
    for (int i = 0; i < n; i++) {
      Arrays.fill(rows[i], Factored.ZERO);
      System.arraycopy(entries[i], 0, rows[i], 0, n);
      rows[i][n + i] = Factored.ONE;
    }
    for (int k = 0; k < n; k++) {
      Factored pivot = rows[k][k].pow(-1);
      Factored[] unit = Arrays.stream(rows[k]).map(pivot::times).toArray(Factored[]::new);
      for (int i = 0; i < n; i++) {
        Factored[] row = rows[i];
        Factored factor = row[k];
        if (i != k && !factor.isZero()) {
          Arrays.setAll(row, j -> algebra.subtract(row[j], factor.times(unit[j])));
        }
      }
      rows[k] = unit;
    }
    return new SymbolicMatrix(algebra, n, (i, j) -> rows[i][n + j]);
  }

  /** For an irreducible matrix. */
  public boolean hasRankOne() {
    for (int i = 1; i < size(); i++) {
      for (int j = 1; j < size(); j++) {
        if (!entries[i][j].times(entries[0][0]).equals(entries[i][0].times(entries[0][j]))) {
          return false;
        }
      }
    }
    return size() == 1 || !entries[0][0].isZero();
  }

  /** 1, c1, c2, ... of det(λ I - A), by the recursion of Faddeev and LeVerrier. */
  public List<Factored> characteristicPolynomial() {
    List<Factored> coefficients = new ArrayList<>(List.of(Factored.ONE));
    SymbolicMatrix power = this;
    for (int k = 1; k <= size(); k++) {
      Factored c = algebra.sum(power.diagonal()).over(Factored.of(-k));
      coefficients.add(c);
      if (k < size()) {
        power = times(power.plusDiagonal(c));
      }
    }
    return coefficients;
  }

  /** The terms of the determinant that are not zero, by expansion along the first row. */
  public List<Factored> determinantTerms() {
    if (size() == 0) {
      return List.of(Factored.ONE);
    }
    List<Factored> terms = new ArrayList<>();
    for (int column : columns(0)) {
      Factored entry = column % 2 == 0 ? get(0, column) : get(0, column).negate();
      new SymbolicMatrix(algebra, size() - 1, (i, j) -> get(i + 1, j < column ? j : j + 1))
          .determinantTerms()
          .forEach(term -> terms.add(term.times(entry)));
      if (terms.size() > MOST_TERMS) {
        throw Algebra.tooLong();
      }
    }
    return terms;
  }
}

package org.epifront.analysis.internal.proof.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.internal.eigen.Determinants;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.numerics.linear.DependencyGraph;

/**
 * The eigenvalues of a matrix are those of the diagonal blocks of its triangular form. All those of
 * a block have negative real parts if each factor of its characteristic polynomial meets the
 * Routh-Hurwitz conditions, here in the shorter form of Liénard and Chipart, or if the block is
 * minus a regular M-matrix.
 */
public final class StableBlocks {
  /** The work on a determinant doubles with each row, and nobody reads a longer polynomial. */
  public static final int LARGEST_EXPANDED = 5;

  private static final Determinants<Expr> FORMULAS =
      new Determinants<>(Expr.ZERO, Expr.ONE, Forms::plus, Forms::minus, StableBlocks::times);

  /** No model can declare it. */
  private static final String VARIABLE = "(eigenvalue)";

  private StableBlocks() {}

  private static Expr times(Expr a, Expr b) {
    return a instanceof Expr.Name && a.equals(b) ? Exprs.pow(a, Exprs.num(2)) : Forms.times(a, b);
  }

  /** The rows of each block, by the entries that are written as 0. */
  public static List<List<Integer>> of(List<List<Expr>> matrix) {
    int[][] needs = new int[matrix.size()][];
    Arrays.setAll(
        needs,
        i ->
            IntStream.range(0, needs.length)
                .filter(j -> !Exprs.is(matrix.get(i).get(j), 0))
                .toArray());
    return new DependencyGraph(needs)
        .blocks().stream()
            .sorted(Comparator.comparingInt(block -> block[0]))
            .map(block -> Arrays.stream(block).boxed().toList())
            .toList();
  }

  /** What must be positive, given the coefficients a1, a2, ... that follow a leading 1. */
  public static <T> List<T> conditions(Determinants<T> arithmetic, List<T> coefficients) {
    List<T> all = Stream.concat(Stream.of(arithmetic.one()), coefficients.stream()).toList();
    List<T> conditions = new ArrayList<>(coefficients);
    for (int order = 3 - (coefficients.size() % 2); order < coefficients.size(); order += 2) {
      conditions.add(arithmetic.hurwitz(all, order));
    }
    return conditions;
  }

  /** The same in formulas. */
  public static List<Expr> conditions(List<Expr> coefficients) {
    return conditions(FORMULAS, coefficients);
  }

  /** With a leading coefficient of 1. */
  public static Expr polynomial(List<Expr> coefficients, Expr variable) {
    int n = coefficients.size();
    Expr sum = Exprs.pow(variable, Exprs.num(n));
    for (int k = 1; k <= n; k++) {
      sum =
          Forms.plus(
              sum, Forms.times(coefficients.get(k - 1), Exprs.pow(variable, Exprs.num(n - k))));
    }
    return sum;
  }

  /** Minus one block. */
  public static List<List<Expr>> negated(List<List<Expr>> matrix, List<Integer> block) {
    return block.stream()
        .map(i -> block.stream().map(j -> Forms.minus(Expr.ZERO, matrix.get(i).get(j))).toList())
        .toList();
  }

  /** Checks that one block is stable: by the coefficients of its factors or, if none, by pivots. */
  static void require(
      Deduction known, List<List<Expr>> matrix, List<Integer> block, List<List<Expr>> factors) {
    List<List<Expr>> negated = negated(matrix, block);
    if (factors.isEmpty()) {
      MMatrices.require(known, negated);
      return;
    }
    Rejection.unless(
        block.size() <= LARGEST_EXPANDED
            && !known.knows(VARIABLE)
            && Stream.concat(negated.stream(), factors.stream())
                .flatMap(List::stream)
                .noneMatch(e -> Exprs.names(e).contains(VARIABLE)),
        "The characteristic polynomial cannot be formed.");
    Expr x = Exprs.name(VARIABLE);
    Expr determinant =
        FORMULAS.of(
            block.size(), (i, j) -> Forms.plus(i.equals(j) ? x : Expr.ZERO, negated.get(i).get(j)));
    Expr product =
        factors.stream().map(factor -> polynomial(factor, x)).reduce(Expr.ONE, Forms::times);
    Rejection.unless(
        known.areEqual(determinant, product),
        "The factors are not those of the characteristic polynomial.");
    factors.forEach(factor -> conditions(factor).forEach(e -> known.require(e, Sign.POSITIVE)));
  }
}

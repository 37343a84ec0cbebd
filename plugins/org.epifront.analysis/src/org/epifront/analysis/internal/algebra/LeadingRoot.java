package org.epifront.analysis.internal.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.hipparchus.util.ArithmeticUtils;

/** The largest real eigenvalue of an irreducible matrix, where square roots or one root give it. */
public record LeadingRoot(Algebra algebra, Typesetter typesetter) {
  /** The characteristic polynomial of a larger matrix takes too long to multiply out. */
  private static final int LARGEST = 6;

  /** The eigenvalue times a positive factor. The subject names it in a reason. */
  public Expr of(SymbolicMatrix matrix, Factored factor, String subject) {
    if (matrix.hasRankOne() && algebra.sum(matrix.diagonal()).value(algebra::value) > 0) {
      return typesetter.writeSum(matrix.diagonal().stream().map(factor::times).toList());
    }
    if (matrix.size() == 2) {
      Factored gap = algebra.subtract(matrix.get(0, 0), matrix.get(1, 1));
      return quadratic(matrix.diagonal(), gap, matrix.get(0, 1).times(matrix.get(1, 0)), factor);
    }
    requireFew(subject, matrix.size());
    List<Factored> c = matrix.characteristicPolynomial();
    int[] present = IntStream.range(1, c.size()).filter(k -> !c.get(k).isZero()).toArray();
    int period = Arrays.stream(present).reduce(0, ArithmeticUtils::gcd);
    int degree = Arrays.stream(present).max().orElse(0);
    // A cycle of p kinds of host makes the polynomial one in the p-th power.
    Factored trace = c.get(period).negate();
    if (degree == period) {
      return root(typesetter.write(trace.times(factor.pow(period))), period);
    }
    if (degree == 2 * period) {
      Factored coupling = c.get(degree).negate();
      return root(quadratic(List.of(trace), c.get(period), coupling, factor.pow(period)), period);
    }
    throw noFormula(subject, degree / period);
  }

  /** For entries that are names of their own, so that no term of the determinant cancels. */
  public Expr ofUnrelated(SymbolicMatrix matrix, String subject) {
    if (matrix.diagonal().stream().filter(entry -> !entry.isZero()).count() > 2) {
      throw noFormula(subject, matrix.size());
    }
    return of(matrix, Factored.ONE, subject);
  }

  public static void requireFew(String subject, int rows) {
    if (rows > LARGEST) {
      throw noFormula(subject, rows);
    }
  }

  private static Undefined noFormula(String subject, int degree) {
    return new Undefined(
        Cause.NO_FORMULA,
        "%s is a root of a polynomial of degree %s, for which no usable formula was found.",
        subject,
        degree);
  }

  public static Expr root(Expr radicand, int degree) {
    if (degree <= 2) {
      return degree == 1 ? radicand : Exprs.call(Op.SQRT, radicand);
    }
    return Exprs.pow(radicand, Exprs.div(Expr.ONE, Exprs.num(degree)));
  }

  /** The factor times (trace + sqrt(gap² + 4 coupling)) / 2. */
  private Expr quadratic(
      List<Factored> diagonal, Factored gap, Factored coupling, Factored factor) {
    Factored trace = algebra.sum(diagonal);
    if (trace.isZero() && gap.isZero()) {
      return root(typesetter.write(coupling.times(factor.pow(2))), 2);
    }
    Factored half = factor.over(Factored.of(2));
    Optional<Factored> exact =
        Undefined.orValue(() -> algebra.add(gap.pow(2), coupling.times(Factored.of(4))))
            .value()
            .flatMap(Factored::squareRoot);
    if (exact.isPresent()) {
      return typesetter.write(algebra.add(trace, positive(exact.get())).times(half));
    }
    Expr radical =
        root(Exprs.add(square(gap), typesetter.write(coupling.times(Factored.of(4)))), 2);
    Expr sum =
        trace.value(algebra::value) < 0
            ? Exprs.sub(
                radical, typesetter.writeSum(diagonal.stream().map(Factored::negate).toList()))
            : Exprs.add(typesetter.writeSum(diagonal), radical);
    return typesetter.writeProduct(half, sum);
  }

  private Expr square(Factored base) {
    return base.isZero() ? Expr.ZERO : Exprs.pow(typesetter.write(positive(base)), Exprs.num(2));
  }

  private Factored positive(Factored function) {
    return function.value(algebra::value) < 0 ? function.negate() : function;
  }
}

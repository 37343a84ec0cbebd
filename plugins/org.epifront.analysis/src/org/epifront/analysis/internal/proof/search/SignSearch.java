package org.epifront.analysis.internal.proof.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * Rewrites a rational function so that its sign shows. It is factored. A factor with terms of both
 * signs is written in powers of something known to be positive, such as {@code 1 - p} or {@code r0
 * - 1}, which takes one variable out of it; and so on with the coefficients.
 */
final class SignSearch {
  /** Rewritings that are tried for one expression. Proofs of papers' models need a few dozen. */
  private static final int MOST_TRIALS = 400;

  private final ProofDraft draft;
  private final Algebra algebra;
  private final Deduction deduction;
  private final boolean reduced;
  private int trials;

  /** An expression whose sign is evident after the lemmas. */
  private record Signed(Expr expr, Sign sign, List<ProofStep.Identity> lemmas) {}

  /** A polynomial with terms of both signs, and what it is equal to. */
  private record Bound(Polynomial polynomial, Signed known) {}

  /** Reduced, it works on expressions without defined names and those that were solved for. */
  SignSearch(ProofDraft draft, boolean reduced) {
    this.draft = draft;
    this.reduced = reduced;
    algebra = draft.algebra();
    deduction = draft.deduction();
  }

  /** The last of them has the expression on its left. */
  Optional<List<ProofStep.Identity>> steps(Expr e, Sign wanted) {
    algebra.renew();
    return rewrite(read(e), bounds())
        .filter(found -> found.sign.implies(wanted))
        .map(found -> with(found.lemmas, List.of(new ProofStep.Identity(e, found.expr))));
  }

  private Factored read(Expr e) {
    return draft.read(reduced ? deduction.reduced(e) : e);
  }

  /**
   * The facts with one factor whose sign is not evident, each turned so that it is not negative.
   */
  private List<Bound> bounds() {
    List<Bound> bounds = new ArrayList<>();
    for (Map.Entry<Expr, Sign> fact : List.copyOf(deduction.facts().entrySet())) {
      Factored value = read(fact.getKey());
      List<Polynomial> mixed =
          value.powers().keySet().stream()
              .filter(p -> termwise(p) == Sign.ANY && p.size() > 1)
              .toList();
      if (fact.getValue() != Sign.ZERO
          && mixed.size() == 1
          && value.powers().getOrDefault(mixed.get(0), 0) == 1) {
        Factored scale = Factored.of(mixed.get(0)).over(value);
        Sign sign = rewrite(scale, List.of()).map(Signed::sign).orElse(Sign.ANY);
        if (sign.isStrict()) {
          boolean below = fact.getValue().implies(Sign.NOT_POSITIVE);
          Expr shown = below ? Forms.turned(fact.getKey()) : fact.getKey();
          Expr size = draft.write(sign == Sign.NEGATIVE ? scale.negate() : scale);
          Polynomial polynomial =
              below == (sign == Sign.NEGATIVE) ? mixed.get(0) : mixed.get(0).negate();
          Sign own = below ? fact.getValue().negate() : fact.getValue();
          bounds.add(new Bound(polynomial, new Signed(Forms.product(size, shown), own, List.of())));
        }
      }
    }
    return bounds;
  }

  private Sign termwise(Polynomial polynomial) {
    Sign sum = Sign.ZERO;
    for (Polynomial term : polynomial.terms()) {
      Sign sign = term.gains().isZero() ? Sign.NEGATIVE : Sign.POSITIVE;
      for (int v : term.variables()) {
        Sign own = deduction.signOf(algebra.meaning(v));
        sign = sign.times(own.pow(term.degree(v)));
      }
      sum = sum.plus(sign);
    }
    return sum;
  }

  private Optional<Signed> rewrite(Factored function, List<Bound> bounds) {
    Factored evident = new Factored(function.number(), Map.of());
    Sign sign = Sign.of(function.number().signum());
    List<ProofStep.Identity> lemmas = List.of();
    Expr above = Expr.ONE;
    Expr below = Expr.ONE;
    for (Map.Entry<Polynomial, Integer> entry : function.powers().entrySet()) {
      int power = entry.getValue();
      Sign own = termwise(entry.getKey());
      boolean enough = power < 0 ? own.isStrict() : own != Sign.ANY;
      Optional<Signed> factor = enough ? Optional.empty() : rewrite(entry.getKey(), bounds);
      if (factor.isPresent()) {
        own = factor.get().sign;
        if (own.implies(Sign.NOT_POSITIVE)) {
          Optional<Signed> opposite = rewrite(entry.getKey().negate(), bounds);
          evident = evident.times(Factored.of(opposite.isPresent() ? -1 : 1).pow(power));
          factor = opposite.isPresent() ? opposite : factor;
        }
        lemmas = with(lemmas, factor.get().lemmas);
        Expr raised = Exprs.pow(factor.get().expr, Exprs.num(Math.abs(power)));
        above = power > 0 ? Forms.product(above, raised) : above;
        below = power < 0 ? Forms.product(below, raised) : below;
      } else {
        evident = evident.times(Factored.of(entry.getKey()).pow(power));
      }
      sign = sign.times(own.pow(power));
      if (sign == Sign.ANY || (power < 0 && !own.isStrict())) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new Signed(
            Forms.quotient(Forms.product(draft.write(evident), above), below), sign, lemmas));
  }

  private Optional<Signed> rewrite(Polynomial polynomial, List<Bound> bounds) {
    List<Bound> likeliestFirst =
        bounds.stream()
            .sorted(
                Comparator.comparingLong(
                    b ->
                        Arrays.stream(b.polynomial.variables())
                            .filter(v -> polynomial.degree(v) == 0)
                            .count()))
            .toList();
    for (Bound bound : likeliestFirst) {
      List<Bound> others = bounds.stream().filter(other -> !other.equals(bound)).toList();
      for (int v : bound.polynomial.variables()) {
        if (bound.polynomial.degree(v) == 1 && polynomial.degree(v) > 0 && trials++ < MOST_TRIALS) {
          Optional<Signed> found = inPowersOf(bound, v, polynomial, others);
          if (found.isPresent()) {
            return found;
          }
        }
      }
    }
    return Optional.empty();
  }

  /**
   * With g = a + b v. If b is positive, v = (g - a)/b. If b is negative, g and -b v sum to a, and
   * the polynomial is written in the products of their powers, which is Bernstein's basis.
   */
  private Optional<Signed> inPowersOf(Bound g, int v, Polynomial polynomial, List<Bound> others) {
    Factored a = algebra.factor(g.polynomial.coefficient(v, 0));
    Factored b = algebra.factor(g.polynomial.coefficient(v, 1));
    Sign slope = rewrite(b, others).map(Signed::sign).orElse(Sign.ANY);
    Sign own = deduction.signOf(algebra.meaning(v));
    boolean between =
        slope == Sign.NEGATIVE
            && own.implies(Sign.NOT_NEGATIVE)
            && own.plus(g.known.sign).isStrict();
    if (!slope.isStrict()) {
      return Optional.empty();
    }
    List<Bound> rest = new ArrayList<>(others);
    if (between && termwise(g.polynomial.coefficient(v, 0)) == Sign.ANY) {
      Expr whole = draft.write(a);
      Signed part = rewrite(b.negate().times(algebra.variable(v)), others).orElseThrow();
      ProofStep.Identity lemma = new ProofStep.Identity(whole, Forms.plus(g.known.expr, part.expr));
      List<ProofStep.Identity> lemmas = with(with(g.known.lemmas, part.lemmas), List.of(lemma));
      rest.add(new Bound(g.polynomial.coefficient(v, 0), new Signed(whole, Sign.POSITIVE, lemmas)));
    }
    int degree = polynomial.degree(v);
    Signed sum = new Signed(Expr.ZERO, Sign.ZERO, g.known.lemmas);
    for (int k = 0; k <= degree; k++) {
      Optional<Signed> coefficient =
          rewrite(coefficient(polynomial, g.polynomial, v, k, between), rest);
      if (coefficient.isEmpty()) {
        return Optional.empty();
      }
      Sign sign = coefficient.get().sign.times(k == 0 ? Sign.POSITIVE : g.known.sign);
      Expr term = Forms.product(coefficient.get().expr, Exprs.pow(g.known.expr, Exprs.num(k)));
      sum =
          new Signed(
              plus(sum.expr, term),
              sum.sign.plus(sign),
              with(sum.lemmas, coefficient.get().lemmas));
      if (sum.sign == Sign.ANY) {
        return Optional.empty();
      }
    }
    return Optional.of(sum);
  }

  /** What multiplies the k-th power of g. */
  private Factored coefficient(Polynomial polynomial, Polynomial g, int v, int k, boolean between) {
    Factored a = algebra.factor(g.coefficient(v, 0));
    Factored b = algebra.factor(g.coefficient(v, 1));
    int degree = polynomial.degree(v);
    List<Factored> terms = new ArrayList<>();
    for (int j = between ? 0 : k; j <= (between ? degree - k : degree); j++) {
      Factored p = algebra.factor(polynomial.coefficient(v, j));
      terms.add(
          between
              ? p.times(choose(degree - j, k)).times(a.pow(j - degree)).over(b.negate().pow(j))
              : p.times(choose(j, k)).times(a.negate().pow(j - k)).over(b.pow(j)));
    }
    return algebra
        .sum(terms)
        .times(b.negate().times(algebra.variable(v)).pow(between ? degree - k : 0));
  }

  private static Factored choose(int n, int k) {
    return Factored.of(CombinatoricsUtils.binomialCoefficient(n, k));
  }

  private static Expr plus(Expr a, Expr b) {
    return Exprs.is(a, 0)
        ? b
        : Exprs.withoutMinus(b).map(size -> Forms.minus(a, size)).orElseGet(() -> Forms.plus(a, b));
  }

  private static <T> List<T> with(List<T> first, List<T> more) {
    return Stream.concat(first.stream(), more.stream()).distinct().toList();
  }
}

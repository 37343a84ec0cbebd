package org.epifront.analysis.internal.algebra;

import java.lang.Character.UnicodeScript;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.expr.Tape;
import org.epifront.model.io.Numbers;
import org.epifront.numerics.Tolerances;
import org.hipparchus.fraction.BigFraction;

/**
 * Writes a {@link Factored} function as a textbook would: every factor positive, Greek letters
 * before Latin ones, and each irreducible factor grouped in the shortest way that was found.
 */
public final class Typesetter {
  // The ways to group a polynomial grow exponentially with its terms; these bound the search.
  private static final int LARGEST_REGROUPED = 120;
  private static final int MOST_REGROUPINGS = 250;

  // A number is easier to read than its formula if it has this few digits, and than its fraction if
  // the denominator divides this.
  private static final int ROUND_DIGITS = 8;
  private static final BigInteger DECIMAL_UNIT = BigInteger.TEN.pow(20);

  private final Algebra algebra;
  private final Comparator<Expr> symbolOrder;
  private final Map<Polynomial, Expr> written = new HashMap<>();
  private int regroupings;

  /** A magnitude and its sign. */
  private record Signed(boolean negative, Expr magnitude) {
    Expr expr() {
      return negative ? Exprs.neg(magnitude) : magnitude;
    }
  }

  /** Names are otherwise kept in the order of their ranks. */
  public Typesetter(Algebra algebra, ToIntFunction<String> rank) {
    this.algebra = algebra;
    symbolOrder =
        Comparator.<Expr>comparingInt(Typesetter::length)
            .thenComparing(e -> !isGreek(e))
            .thenComparing(e -> Exprs.names(e).stream().mapToInt(rank).toArray(), Arrays::compare);
  }

  private static boolean isGreek(Expr e) {
    return Exprs.names(e).stream()
        .limit(1)
        .anyMatch(name -> UnicodeScript.of(name.codePointAt(0)) == UnicodeScript.GREEK);
  }

  /** The number of names and numbers that are printed. */
  public static int length(Expr e) {
    return e.children().isEmpty() ? 1 : e.children().stream().mapToInt(Typesetter::length).sum();
  }

  /** Works out those parts that give round numbers. */
  public static Expr finish(Expr e) {
    return Exprs.rewrite(e, Typesetter::rounded);
  }

  /** A product that ends with a number, with that number in front. */
  public static Expr numberFirst(Expr e) {
    return Exprs.isCall(e, Op.MUL) && Exprs.arg(e, 1) instanceof Expr.Num number
        ? leading(number, Exprs.arg(e, 0))
        : e;
  }

  private static Expr leading(Expr number, Expr product) {
    return Exprs.isCall(product, Op.MUL)
        ? Exprs.mul(leading(number, Exprs.arg(product, 0)), Exprs.arg(product, 1))
        : Exprs.mul(number, product);
  }

  private static Expr rounded(Expr e) {
    if (e instanceof Expr.Name || !e.children().stream().allMatch(Expr.Num.class::isInstance)) {
      return e;
    }
    double value = Tape.valueOf(e, leaf -> Double.NaN);
    double round = Double.parseDouble(Numbers.rounded(value, ROUND_DIGITS));
    return Math.abs(round - value) <= Tolerances.ROUNDING * Math.abs(value) ? Exprs.num(round) : e;
  }

  public Expr write(Factored function) {
    regroupings = 0;
    return finish(product(function, Expr.ONE).expr());
  }

  /** A sum, term by term after what the terms share, or as one fraction if that is shorter. */
  public Expr writeSum(List<Factored> all) {
    List<Factored> terms = all.stream().filter(term -> !term.isZero()).toList();
    if (terms.size() < 2) {
      return write(algebra.sum(terms));
    }
    Expr apart = writeApart(terms);
    Optional<Expr> joined = Undefined.orValue(() -> write(algebra.sum(terms))).value();
    return joined.filter(e -> length(e) <= length(apart)).orElse(apart);
  }

  /** A sum of terms that are not zero, one by one after what they share. */
  public Expr writeApart(List<Factored> terms) {
    regroupings = 0;
    Factored shared = terms.stream().reduce(Factored::common).orElseThrow();
    // A factor such as p - 1 is written as 1 - p, which must not leave a minus on every term.
    Factored outside = product(shared, Expr.ONE).negative() ? shared.negate() : shared;
    return writeProduct(outside, sum(terms.stream().map(term -> term.over(outside)).toList()));
  }

  private Signed product(Factored function, Expr last) {
    List<Expr> above = new ArrayList<>();
    List<Expr> below = new ArrayList<>();
    BigFraction number = function.number();
    for (Map.Entry<Polynomial, Integer> entry : function.powers().entrySet()) {
      boolean flip = entry.getKey().size() > 1 && entry.getKey().value(algebra::value) < 0;
      Polynomial factor = flip ? entry.getKey().negate() : entry.getKey();
      BigFraction scale = decimalScale(factor);
      number = number.multiply((flip ? scale.negate() : scale).pow(entry.getValue()));
      Expr base = scale.equals(BigFraction.ONE) ? polynomial(factor) : termByTerm(factor, scale);
      (entry.getValue() > 0 ? above : below)
          .add(Exprs.pow(base, Exprs.num(Math.abs(entry.getValue()))));
    }
    BigFraction size = number.abs();
    boolean decimal =
        isShortDecimal(size)
            && (size.getNumerator().bitLength() > 1
                || size.getDenominator().bitLength() > 4
                || (function.powers().isEmpty() && Exprs.is(last, 1)));
    Expr top =
        Exprs.mul(
            multiply(decimal ? size.doubleValue() : size.getNumerator().doubleValue(), above),
            last);
    return new Signed(
        number.signum() < 0,
        Exprs.div(top, multiply(decimal ? 1 : size.getDenominator().doubleValue(), below)));
  }

  private Expr multiply(double number, List<Expr> factors) {
    return factors.stream()
        .sorted(
            Comparator.comparing(e -> Exprs.isCall(e, Op.POW) ? Exprs.arg(e, 0) : e, symbolOrder))
        .reduce(Exprs.num(number), Exprs::mul);
  }

  private static boolean isShortDecimal(BigFraction number) {
    return DECIMAL_UNIT.mod(number.getDenominator()).signum() == 0;
  }

  /** The 10 that turns 10 γ + 3 back into γ + 0.3; otherwise 1. */
  private BigFraction decimalScale(Polynomial factor) {
    if (!factor.isLinear() || factor.size() == 1) {
      return BigFraction.ONE;
    }
    List<BigFraction> numbers =
        factor.terms().stream()
            .filter(term -> term.variables().length > 0)
            .map(term -> algebra.factor(term).number().abs())
            .distinct()
            .toList();
    return numbers.size() == 1 && isShortDecimal(numbers.get(0).reciprocal())
        ? numbers.get(0)
        : BigFraction.ONE;
  }

  private Expr termByTerm(Polynomial polynomial, BigFraction divisor) {
    return sum(
        polynomial.terms().stream()
            .map(term -> algebra.factor(term).over(new Factored(divisor, Map.of())))
            .toList());
  }

  /** Gains first, then losses. A term that is a sum itself gives up its brackets. */
  private Expr sum(List<Factored> terms) {
    List<Signed> parts = new ArrayList<>();
    terms.stream().filter(t -> !t.isZero()).forEach(t -> flatten(product(t, Expr.ONE), parts));
    parts.sort(
        Comparator.comparing(Signed::negative).thenComparing(Signed::magnitude, symbolOrder));
    Expr sum = Expr.ZERO;
    for (Signed part : parts) {
      sum = part.negative ? Exprs.sub(sum, part.magnitude) : Exprs.add(sum, part.magnitude);
    }
    return sum;
  }

  private static void flatten(Signed part, List<Signed> parts) {
    if (part.magnitude instanceof Expr.Call c && (c.op() == Op.ADD || c.op() == Op.SUB)) {
      flatten(new Signed(part.negative, c.arg(0)), parts);
      flatten(new Signed(part.negative ^ (c.op() == Op.SUB), c.arg(1)), parts);
    } else {
      parts.add(part);
    }
  }

  private Expr polynomial(Polynomial polynomial) {
    if (polynomial.size() == 1) {
      return algebra.meaning(polynomial.variables()[0]);
    }
    if (polynomial.size() > LARGEST_REGROUPED) {
      throw Algebra.tooLong();
    }
    Expr best = written.get(polynomial);
    if (best == null) {
      best = termByTerm(polynomial, BigFraction.ONE);
      List<Supplier<List<Factored>>> ways =
          polynomial.isLinear() ? List.of() : regroupings(polynomial);
      for (int k = 0; k < ways.size() && (k == 0 || regroupings++ < MOST_REGROUPINGS); k++) {
        Expr candidate = sum(ways.get(k).get());
        best = length(candidate) < length(best) ? candidate : best;
      }
      written.put(polynomial, best);
    }
    return best;
  }

  /** Ways to split a polynomial in two: by sign, by a variable, or as p A + (1 - p) B. */
  private List<Supplier<List<Factored>>> regroupings(Polynomial polynomial) {
    List<Supplier<List<Factored>>> ways = new ArrayList<>();
    Polynomial gains = polynomial.gains();
    if (!gains.isZero() && !gains.equals(polynomial)) {
      ways.add(() -> List.of(algebra.factor(gains), algebra.factor(polynomial.minus(gains))));
    }
    List<Integer> variables =
        Arrays.stream(polynomial.variables())
            .boxed()
            .sorted(Comparator.comparingInt(v -> polynomial.coefficient(v, 0).size()))
            .toList();
    for (int v : variables) {
      Polynomial without = polynomial.coefficient(v, 0);
      Polynomial atOne = without.plus(polynomial.coefficient(v, 1));
      if (polynomial.degree(v) == 1 && atOne.size() < polynomial.size() - 1 && !without.isZero()) {
        Factored share = algebra.variable(v);
        ways.add(
            0,
            () ->
                List.of(
                    algebra.factor(atOne).times(share),
                    algebra.factor(without).times(algebra.subtract(Factored.ONE, share))));
      }
      ways.add(() -> List.of(algebra.factor(without), algebra.factor(polynomial.minus(without))));
    }
    return ways;
  }

  /** A function times one more factor, which comes last above the line. */
  public Expr writeProduct(Factored function, Expr last) {
    return finish(product(function, last).expr());
  }

  /** With a minus in front taken into the longest difference, as in β*(μ - Λ) for -β*(Λ - μ). */
  public Expr writeUnsigned(Factored function) {
    Optional<Polynomial> difference =
        function.powers().entrySet().stream()
            .filter(e -> e.getValue() == 1 && !e.getKey().gains().equals(e.getKey()))
            .map(Map.Entry::getKey)
            .max(Comparator.comparingInt(Polynomial::size));
    if (difference.isEmpty() || function.value(algebra::value) >= 0) {
      return write(function);
    }
    Factored factor = Factored.of(difference.get());
    Factored negative = factor.value(algebra::value) < 0 ? factor : factor.negate();
    return writeProduct(function.over(negative), sum(List.of(negative)));
  }
}

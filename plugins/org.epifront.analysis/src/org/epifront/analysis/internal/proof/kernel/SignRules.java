package org.epifront.analysis.internal.proof.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.hipparchus.fraction.BigFraction;

/**
 * The sign that a reader sees in an expression, given some facts: that of a fact; of sums, products
 * and even powers; of {@code 1 - exp(x)} and {@code x - 1 - log(x)}; of n positive terms with
 * product 1, less n (the AM-GM inequality); and of a sum whose terms all have one sign once it is
 * multiplied out. An expression that may be undefined is rejected.
 */
final class SignRules {
  private final Map<Expr, Sign> facts;
  private final List<ExactValues> arithmetics;
  private final Map<Expr, Sign> done = new HashMap<>();

  /** Each fact must be defined. Two expressions are equal if any arithmetic finds them so. */
  SignRules(Map<Expr, Sign> facts, List<ExactValues> arithmetics) {
    this.facts = facts;
    this.arithmetics = arithmetics;
  }

  boolean areEqual(Expr a, Expr b) {
    return a.equals(b) || arithmetics.stream().anyMatch(values -> values.areEqual(a, b));
  }

  Sign of(Expr e) {
    Sign sign = done.get(e);
    if (sign == null) {
      sign = facts.getOrDefault(e, Sign.ANY);
      // A fact may be undefined by its form alone, as what a model divides by can be.
      sign = sign.isStrict() ? sign : sign.and(byForm(e));
      done.put(e, sign);
    }
    return sign;
  }

  private Sign byForm(Expr e) {
    if (e instanceof Expr.Num n) {
      Rejection.unless(Double.isFinite(n.value()), "A number is not finite.");
      return Sign.of(n.value());
    }
    if (Exprs.isCall(e, Op.ADD, Op.SUB, Op.NEG)) {
      return ofSum(e);
    }
    List<Sign> signs = e.children().stream().map(this::of).toList();
    Forms.divisors(e).forEach(divisor -> require(of(divisor).isStrict(), divisor, "zero"));
    if (Exprs.isCall(e, Op.MUL, Op.DIV) && signs.contains(Sign.ZERO)) {
      // A fact about a product would be lost among its factors.
      return Sign.ZERO;
    }
    if (Forms.isProduct(e)) {
      return Forms.factors(e).stream()
          .map(factor -> of(factor.expr()).pow(factor.count()))
          .reduce(Sign.POSITIVE, Sign::times);
    }
    return e instanceof Expr.Call c ? ofFunction(c, signs) : Sign.ANY;
  }

  private Sign ofFunction(Expr.Call c, List<Sign> signs) {
    Sign first = signs.get(0);
    return switch (c.op()) {
      case EXP -> Sign.POSITIVE;
      case SQRT -> {
        require(first.implies(Sign.NOT_NEGATIVE), c.arg(0), "negative");
        yield first;
      }
      case POW -> {
        require(first == Sign.POSITIVE, c.arg(0), "zero or negative");
        yield first;
      }
      case LOG -> {
        Forms.factors(c.arg(0))
            .forEach(f -> require(of(f.expr()) == Sign.POSITIVE, f.expr(), "zero or negative"));
        yield Sign.ANY;
      }
      case MIN -> first.min(signs.get(1));
      case MAX -> first.negate().min(signs.get(1).negate()).negate();
      default -> {
        require(facts.containsKey(c), c, "undefined");
        yield Sign.ANY;
      }
    };
  }

  private static void require(boolean holds, Expr e, String otherwise) {
    if (!holds) {
      throw new Rejection(ExprPrinter.print(e) + " may be " + otherwise + ".");
    }
  }

  private Sign ofSum(Expr e) {
    Sign sign = ofOperands(e);
    if (sign == Sign.ANY && !ones(e).isEmpty()) {
      return Forms.terms(e).stream().anyMatch(t -> t.count() < 0 && t.expr() instanceof Expr.Num)
          ? Sign.NOT_NEGATIVE
          : Sign.NOT_POSITIVE;
    }
    if (Exprs.isCall(e, Op.SUB)
        && Exprs.is(Exprs.arg(e, 0), 1)
        && Exprs.isCall(Exprs.arg(e, 1), Op.EXP)) {
      sign = of(Exprs.arg(Exprs.arg(e, 1), 0)).negate();
    }
    for (ExactValues values : arithmetics) {
      if (!sign.isStrict() && sign != Sign.ZERO) {
        sign = sign.and(multipliedOut(values, values.of(e)));
      }
    }
    return sign;
  }

  /** What the signs of its operands alone tell of a sum, a difference or a negation. */
  Sign ofOperands(Expr e) {
    Sign last = of(Exprs.arg(e, e.children().size() - 1));
    Sign first = Exprs.isCall(e, Op.NEG) ? Sign.ZERO : of(Exprs.arg(e, 0));
    return first.plus(Exprs.isCall(e, Op.ADD) ? last : last.negate());
  }

  /**
   * For {@code x - 1 - log(x)} and the two orders of the AM-GM inequality, the terms that are all 1
   * where it is zero; otherwise none.
   */
  List<Expr> ones(Expr e) {
    if (Exprs.isCall(e, Op.SUB) && Exprs.isCall(Exprs.arg(e, 1), Op.LOG)) {
      Expr x = Exprs.arg(Exprs.arg(e, 1), 0);
      return e.equals(Forms.volterra(x)) && !(x instanceof Expr.Num) ? List.of(x) : List.of();
    }
    List<Forms.Part> terms = new ArrayList<>(Forms.terms(e));
    Optional<Forms.Part> count =
        terms.stream().filter(term -> Exprs.is(term.expr(), terms.size() - 1)).findFirst();
    if (count.isEmpty()) {
      return List.of();
    }
    terms.remove(count.get());
    List<Expr> rest = terms.stream().map(Forms.Part::expr).toList();
    boolean fits =
        terms.stream().allMatch(term -> term.count() == -count.get().count())
            && rest.stream()
                .allMatch(term -> !(term instanceof Expr.Num) && of(term) == Sign.POSITIVE)
            && areEqual(rest.stream().reduce(Expr.ONE, Forms::times), Expr.ONE);
    return fits ? rest : List.of();
  }

  private Sign multipliedOut(ExactValues values, ExactRatio ratio) {
    Sign sign = ofPolynomial(values, ratio.above());
    for (Map.Entry<ExactSum, Integer> factor : ratio.below().entrySet()) {
      sign = sign.times(ofPolynomial(values, factor.getKey()).pow(factor.getValue()));
    }
    return sign.and(asFact(values, ratio));
  }

  private Sign asFact(ExactValues values, ExactRatio ratio) {
    ExactRatio opposite = ratio.negate();
    Sign sign = Sign.ANY;
    for (Map.Entry<Expr, Sign> fact : facts.entrySet()) {
      ExactRatio known = values.of(fact.getKey());
      if (known.equals(ratio) || known.equals(opposite)) {
        sign = sign.and(known.equals(ratio) ? fact.getValue() : fact.getValue().negate());
      }
    }
    return sign;
  }

  private Sign ofPolynomial(ExactValues values, ExactSum polynomial) {
    Sign sum = Sign.ZERO;
    for (Map.Entry<ExactSum.Powers, BigFraction> term : polynomial.terms().entrySet()) {
      Sign sign = Sign.of(term.getValue().signum());
      int[] exponents = term.getKey().exponents;
      for (int v = 0; v < exponents.length; v++) {
        sign = exponents[v] == 0 ? sign : sign.times(of(values.variable(v)).pow(exponents[v]));
      }
      sum = sum.plus(sign);
    }
    return sum.isStrict() ? sum : sum.and(asFact(values, ExactRatio.of(polynomial)));
  }
}

package org.epifront.checks.internal.rule;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.epifront.checks.internal.evidence.NameResolver;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/**
 * Multiplies expressions out into monomials, in which parameters stay symbols. So {@code -(γ +
 * μ)*I} and {@code γ*I} share a monomial, whatever the values are.
 */
final class Expansion {
  private static final int MOST_TERMS = 2_000;
  private static final int MOST_NAMES = 60;
  private static final Monomial UNIT = new Monomial(Map.of(), Map.of());

  private final NameResolver names;
  private final Map<String, Map<Monomial, Double>> named = new HashMap<>();
  private final Map<Map<Monomial, Double>, Expr> sums = new HashMap<>();
  private final IdentityHashMap<Map<Monomial, Double>, Expr> lastSums = new IdentityHashMap<>();

  /**
   * The powers of factors. A factor is a name, or what cannot be multiplied out.
   *
   * @param rate the factors that hold no state
   */
  record Monomial(Map<Expr, Integer> rate, Map<Expr, Integer> states) {
    Monomial times(Monomial other, int power) {
      return new Monomial(product(rate, other.rate, power), product(states, other.states, power));
    }

    private static Map<Expr, Integer> product(Map<Expr, Integer> a, Map<Expr, Integer> b, int n) {
      if (b.isEmpty()) {
        return a;
      }
      Map<Expr, Integer> all = new HashMap<>(a);
      b.forEach((factor, power) -> all.merge(factor, n * power, Integer::sum));
      all.values().removeIf(power -> power == 0);
      return all;
    }
  }

  Expansion(NameResolver names) {
    this.names = names;
  }

  /** The number before each monomial. */
  Map<Monomial, Double> of(Expr e) {
    names.spend();
    if (e instanceof Expr.Num n) {
      return n.value() == 0 ? Map.of() : Map.of(UNIT, n.value());
    }
    if (e instanceof Expr.Name n) {
      Map<Monomial, Double> known = named.get(n.name());
      if (known == null) {
        Expr definition = names.definition(e);
        known = definition == null || staysWhole(definition) ? factor(e) : of(definition);
        named.put(n.name(), known);
      }
      return known;
    }
    if (!(e instanceof Expr.Call c)) {
      return factor(e);
    }
    return switch (c.op()) {
      case ADD -> sum(of(c.arg(0)), of(c.arg(1)), 1);
      case SUB -> sum(of(c.arg(0)), of(c.arg(1)), -1);
      case NEG -> sum(Map.of(), of(c.arg(0)), -1);
      case MUL -> product(of(c.arg(0)), of(c.arg(1)), 1, e);
      case DIV -> product(of(c.arg(0)), divisor(c.arg(1)), -1, e);
      case POW -> Exprs.is(c.arg(1), 2) ? product(of(c.arg(0)), of(c.arg(0)), 1, e) : factor(e);
      default -> factor(e);
    };
  }

  /** A plain number stays a symbol, and so does a sum over many strata. */
  private boolean staysWhole(Expr definition) {
    Set<String> used = new HashSet<>();
    names.walk(definition, node -> {}, used);
    return used.isEmpty()
        || (used.size() > MOST_NAMES && names.uses(definition, NameResolver.STATE));
  }

  private Map<Monomial, Double> factor(Expr e) {
    Map<Expr, Integer> power = Map.of(e, 1);
    boolean ofStates = names.uses(e, NameResolver.STATE);
    return Map.of(ofStates ? new Monomial(Map.of(), power) : new Monomial(power, Map.of()), 1.0);
  }

  /** N, {@code S + I} and {@code I + S} are one divisor. */
  private Map<Monomial, Double> divisor(Expr e) {
    Map<Monomial, Double> terms = of(e);
    return terms.size() == 1
        ? terms
        : factor(lastSums.computeIfAbsent(terms, same -> sums.computeIfAbsent(same, key -> e)));
  }

  private static Map<Monomial, Double> sum(
      Map<Monomial, Double> a, Map<Monomial, Double> b, int sign) {
    Map<Monomial, Double> all = new LinkedHashMap<>(a);
    b.forEach((monomial, number) -> all.merge(monomial, sign * number, Double::sum));
    all.values().removeIf(number -> number == 0);
    return all;
  }

  private Map<Monomial, Double> product(
      Map<Monomial, Double> a, Map<Monomial, Double> b, int power, Expr whole) {
    if ((long) a.size() * b.size() > MOST_TERMS) {
      return factor(whole);
    }
    Map<Monomial, Double> all = new LinkedHashMap<>();
    a.forEach(
        (p, x) ->
            b.forEach(
                (q, y) -> all.merge(p.times(q, power), power > 0 ? x * y : x / y, Double::sum)));
    return all;
  }
}

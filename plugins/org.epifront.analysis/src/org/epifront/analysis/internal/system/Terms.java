package org.epifront.analysis.internal.system;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies rates out and collects like terms. A term is a coefficient, which holds no state,
 * times powers of factors. A factor is a state, or what cannot be multiplied out: a denominator, a
 * function of states, or a product that would give too many terms. One thread only.
 */
public final class Terms {
  private static final int MOST_TERMS = 5_000;
  private static final int HIGHEST_POWER = 6;
  private static final int LARGE_MODEL = 200;
  private static final Product UNIT = new Product(Map.of());

  private final Model model;
  private final IntPredicate isUninfected;
  private final int longestSum;
  private final Map<Expr, Boolean> contacts = new HashMap<>();
  private final IdentityHashMap<Expr, Map<Product, Expr>> expanded = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Expr> denominators = new IdentityHashMap<>();
  private final Map<Map<Product, Expr>, Expr> sums = new HashMap<>();

  /** The power of each factor. */
  public record Product(Map<Expr, Integer> powers) {
    Product times(Product other, int exponent) {
      Map<Expr, Integer> all = new LinkedHashMap<>(powers);
      other.powers.forEach((factor, power) -> all.merge(factor, exponent * power, Integer::sum));
      all.values().removeIf(power -> power == 0);
      return new Product(all);
    }

    /** Whether this is the other product times something that is not only a denominator. */
    boolean isMultipleOf(Product other) {
      Map<Expr, Integer> rest = times(other, -1).powers;
      return powers.keySet().containsAll(other.powers.keySet())
          && rest.values().stream().anyMatch(power -> power > 0);
    }

    public Expr times(Expr coefficient) {
      Expr above = coefficient;
      Expr below = Expr.ONE;
      for (Map.Entry<Expr, Integer> entry : powers.entrySet()) {
        Expr factor = Exprs.pow(entry.getKey(), Exprs.num(Math.abs(entry.getValue())));
        if (entry.getValue() > 0) {
          above = Exprs.mul(above, factor);
        } else {
          below = Exprs.mul(below, factor);
        }
      }
      return Exprs.div(above, below);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Product product && powers.equals(product.powers);
    }

    /** A map's own hash is a plain sum, under which products of indexed names collide. */
    @Override
    public int hashCode() {
      int hash = 0;
      for (Map.Entry<Expr, Integer> entry : powers.entrySet()) {
        int mixed = entry.hashCode() * 0x9E3779B9;
        hash += (mixed ^ (mixed >>> 15)) * 0x85EBCA6B;
      }
      return hash;
    }
  }

  /** Multiplies out all that it can. */
  public Terms(Model model) {
    this(model, state -> false, Integer.MAX_VALUE);
  }

  private Terms(Model model, IntPredicate isUninfected, int longestSum) {
    this.model = model;
    this.isUninfected = isUninfected;
    this.longestSum = longestSum;
  }

  /**
   * For telling infections from other terms. In a large model, a sum over strata stays one factor
   * if its terms are all gains of one kind.
   */
  public static Terms forSplitting(Structure structure) {
    return new Terms(
        structure.model(),
        i -> structure.isCompartment(i) && !structure.isInfected(i),
        structure.size() > LARGE_MODEL ? 3 : Integer.MAX_VALUE);
  }

  /** Whether an uninfected compartment is among the factors above the line. */
  public boolean isContact(Product product) {
    return product.powers.entrySet().stream()
        .anyMatch(
            e -> e.getValue() > 0 && contacts.computeIfAbsent(e.getKey(), this::holdsUninfected));
  }

  private boolean holdsUninfected(Expr factor) {
    return Exprs.names(factor).stream()
        .mapToInt(model::stateIndex)
        .anyMatch(i -> i >= 0 && isUninfected.test(i));
  }

  /** The terms of an operand of a product. */
  private Map<Product, Expr> operand(Expr e) {
    Map<Product, Expr> terms = of(e);
    if (terms.size() <= longestSum
        || terms.containsKey(UNIT)
        || terms.values().stream().anyMatch(Terms::subtracts)) {
      return terms;
    }
    Set<Boolean> kinds = terms.keySet().stream().map(this::isContact).collect(Collectors.toSet());
    if (kinds.size() > 1) {
      return terms;
    }
    contacts.put(e, kinds.contains(true));
    return factor(e, 1);
  }

  private static boolean subtracts(Expr coefficient) {
    if (coefficient instanceof Expr.Call c) {
      return c.op() == Op.SUB
          || c.op() == Op.NEG
          || c.children().stream().anyMatch(Terms::subtracts);
    }
    return coefficient instanceof Expr.Num n && n.value() < 0;
  }

  /** The coefficient of each product in an inlined expression. */
  public Map<Product, Expr> of(Expr e) {
    Map<Product, Expr> terms = expanded.get(e);
    if (terms == null) {
      terms = expand(e);
      expanded.put(e, terms);
    }
    return terms;
  }

  private Map<Product, Expr> expand(Expr e) {
    if (e instanceof Expr.Name n && model.stateIndex(n.name()) >= 0) {
      return factor(e, 1);
    }
    if (e.children().stream().allMatch(this::isCoefficient)) {
      return Exprs.is(e, 0) ? Map.of() : Map.of(UNIT, e);
    }
    if (!(e instanceof Expr.Call c)) {
      return factor(e, 1);
    }
    return switch (c.op()) {
      case ADD -> merge(of(c.arg(0)), of(c.arg(1)), Exprs::add);
      case SUB -> merge(of(c.arg(0)), of(c.arg(1)), Exprs::sub);
      case NEG -> merge(Map.of(), operand(c.arg(0)), Exprs::sub);
      case MUL -> multiply(operand(c.arg(0)), operand(c.arg(1)), e);
      case DIV -> divide(c.arg(0), c.arg(1));
      case POW -> power(c);
      case IF -> isCoefficient(c.arg(0)) ? branches(c) : factor(e, 1);
      default -> factor(e, 1);
    };
  }

  private boolean isCoefficient(Expr e) {
    Map<Product, Expr> terms = of(e);
    return terms.isEmpty() ? Exprs.is(e, 0) : terms.size() == 1 && e.equals(terms.get(UNIT));
  }

  private static Map<Product, Expr> factor(Expr e, int power) {
    return Map.of(new Product(Map.of(e, power)), Expr.ONE);
  }

  private Map<Product, Expr> branches(Expr.Call c) {
    Map<Product, Expr> yes = of(c.arg(1));
    Map<Product, Expr> no = of(c.arg(2));
    Map<Product, Expr> both = merge(yes, no, (a, b) -> Expr.ONE);
    yes.keySet().forEach(product -> both.put(product, Expr.ONE));
    both.replaceAll(
        (p, old) ->
            Exprs.choose(c.arg(0), yes.getOrDefault(p, Expr.ZERO), no.getOrDefault(p, Expr.ZERO)));
    return both;
  }

  private static Map<Product, Expr> merge(
      Map<Product, Expr> a, Map<Product, Expr> b, BinaryOperator<Expr> join) {
    Map<Product, Expr> sum = new LinkedHashMap<>(a);
    b.forEach(
        (product, coefficient) ->
            sum.put(product, join.apply(sum.getOrDefault(product, Expr.ZERO), coefficient)));
    sum.values().removeIf(coefficient -> Exprs.is(coefficient, 0));
    return sum;
  }

  private static Map<Product, Expr> multiply(
      Map<Product, Expr> a, Map<Product, Expr> b, Expr whole) {
    if (Math.min(a.size(), b.size()) > 1 && (long) a.size() * b.size() > MOST_TERMS) {
      return factor(whole, 1);
    }
    Map<Product, Expr> product = new LinkedHashMap<>();
    a.forEach(
        (p, c) -> b.forEach((q, d) -> product.merge(p.times(q, 1), Exprs.mul(c, d), Exprs::add)));
    return product;
  }

  private Map<Product, Expr> divide(Expr above, Expr below) {
    Map<Product, Expr> divisor = of(below);
    Map<Product, Expr> dividend = operand(above);
    Map<Product, Expr> quotient = new LinkedHashMap<>();
    if (divisor.size() == 1) {
      divisor.forEach(
          (q, d) -> dividend.forEach((p, c) -> quotient.put(p.times(q, -1), Exprs.div(c, d))));
    } else {
      // S + I and I + S are one denominator.
      Expr sum =
          denominators.computeIfAbsent(below, e -> sums.computeIfAbsent(divisor, terms -> e));
      Product inverse = new Product(Map.of(sum, -1));
      dividend.forEach((p, c) -> quotient.put(p.times(inverse, 1), c));
    }
    return quotient;
  }

  private Map<Product, Expr> power(Expr.Call c) {
    double exponent = c.arg(1) instanceof Expr.Num n ? n.value() : 0;
    if (exponent < 1 || exponent > HIGHEST_POWER || exponent != Math.rint(exponent)) {
      return factor(c, 1);
    }
    Map<Product, Expr> power = of(c.arg(0));
    for (int k = 2; k <= exponent; k++) {
      power = multiply(power, of(c.arg(0)), Exprs.pow(c.arg(0), Exprs.num(k)));
    }
    return power;
  }
}

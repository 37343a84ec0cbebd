package org.epifront.model.internal.reading;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.jspecify.annotations.Nullable;

/** A product of factors, each to a whole power that is not zero. Their order does not count. */
public final class Monomial {
  static final Monomial UNIT = new Monomial(Map.of());

  private final Map<Expr, Integer> powers;
  private final int hash;

  /** The map must not change afterwards. */
  public Monomial(Map<Expr, Integer> powers) {
    this.powers = powers;
    hash = hashOf(powers);
  }

  public Map<Expr, Integer> powers() {
    return powers;
  }

  /** This times a power of the other. */
  public Monomial times(Monomial other, int exponent) {
    if (other.powers.isEmpty()) {
      return this;
    }
    Map<Expr, Integer> all = new LinkedHashMap<>(powers);
    other.powers.forEach((factor, power) -> all.merge(factor, exponent * power, Integer::sum));
    all.values().removeIf(power -> power == 0);
    return new Monomial(all);
  }

  /** The term with this coefficient, as one fraction. */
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

  /** The product of the chosen factors alone. */
  public Monomial only(Predicate<Expr> chosen) {
    Map<Expr, Integer> some = new LinkedHashMap<>();
    for (Map.Entry<Expr, Integer> factor : powers.entrySet()) {
      if (chosen.test(factor.getKey())) {
        some.put(factor.getKey(), factor.getValue());
      }
    }
    return some.size() == powers.size() ? this : new Monomial(some);
  }

  /** The factors above the line. */
  public Stream<Expr> numerator() {
    return powers.entrySet().stream().filter(e -> e.getValue() > 0).map(Map.Entry::getKey);
  }

  /** Whether every factor of the other is here too, on the same side of the line. */
  boolean holds(Monomial other) {
    for (Map.Entry<Expr, Integer> factor : other.powers.entrySet()) {
      if (powers.getOrDefault(factor.getKey(), 0) / factor.getValue() < 1) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial monomial
        && hash == monomial.hash
        && powers.equals(monomial.powers);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** A map's own hash is a plain sum, under which products of indexed names collide. */
  private static int hashOf(Map<Expr, Integer> powers) {
    int hash = 0;
    for (Map.Entry<Expr, Integer> entry : powers.entrySet()) {
      int mixed = entry.hashCode() * 0x9E3779B9;
      hash += (mixed ^ (mixed >>> 15)) * 0x85EBCA6B;
    }
    return hash;
  }
}

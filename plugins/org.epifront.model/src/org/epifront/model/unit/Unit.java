package org.epifront.model.unit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A product of powers of named base units. Nothing is ever converted. */
public record Unit(Map<String, Exponent> powers) {
  public static final Unit ONE = new Unit(Map.of());

  public Unit {
    var kept = new LinkedHashMap<>(powers);
    kept.values().removeIf(power -> power.numerator() == 0);
    powers = Collections.unmodifiableMap(kept);
  }

  public static Unit base(String name) {
    return new Unit(Map.of(name, Exponent.ONE));
  }

  public Unit times(Unit other) {
    if (powers.isEmpty() || other.powers.isEmpty()) {
      return powers.isEmpty() ? other : this;
    }
    var product = new LinkedHashMap<>(powers);
    other.powers.forEach((name, power) -> product.merge(name, power, Exponent::plus));
    return new Unit(product);
  }

  public Unit per(Unit other) {
    return times(other.pow(new Exponent(-1, 1)));
  }

  public Unit pow(Exponent exponent) {
    if (powers.isEmpty() || exponent.equals(Exponent.ONE)) {
      return this;
    }
    var raised = new LinkedHashMap<>(powers);
    raised.replaceAll((name, power) -> power.times(exponent));
    return new Unit(raised);
  }

  /** As it is written in a model: {@code km^2/day}, {@code 1/(person*day)}. */
  @Override
  public String toString() {
    List<String> above = factors(1);
    List<String> below = factors(-1);
    String top = above.isEmpty() ? "1" : String.join("*", above);
    if (below.isEmpty()) {
      return top;
    }
    return top + "/" + (below.size() == 1 ? below.get(0) : "(" + String.join("*", below) + ")");
  }

  private List<String> factors(int sign) {
    List<String> factors = new ArrayList<>();
    powers.forEach(
        (name, power) -> {
          Exponent size = power.times(new Exponent(sign, 1));
          if (size.numerator() > 0) {
            factors.add(size.equals(Exponent.ONE) ? name : name + "^" + size);
          }
        });
    return factors;
  }
}

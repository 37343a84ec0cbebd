package org.epifront.analysis.internal.proof.lyapunov;

import java.util.LinkedHashMap;
import java.util.Map;
import org.epifront.model.expr.Expr;

/** A product of whole powers of states, and of sums of them that count as one variable. */
record StatePowers(Map<Expr, Integer> powers) {
  static final StatePowers ONE = new StatePowers(Map.of());

  static StatePowers of(Expr variable) {
    return new StatePowers(Map.of(variable, 1));
  }

  boolean isOne() {
    return powers.isEmpty();
  }

  /** One variable, to the power 1. */
  boolean isLinear() {
    return powers.size() == 1 && powers.containsValue(1);
  }

  int power(Expr variable) {
    return powers.getOrDefault(variable, 0);
  }

  StatePowers times(StatePowers other) {
    Map<Expr, Integer> all = new LinkedHashMap<>(powers);
    other.powers.forEach((variable, power) -> all.merge(variable, power, Integer::sum));
    all.values().removeIf(power -> power == 0);
    return new StatePowers(all);
  }

  StatePowers inverse() {
    Map<Expr, Integer> all = new LinkedHashMap<>(powers);
    all.replaceAll((variable, power) -> -power);
    return new StatePowers(all);
  }

  StatePowers over(StatePowers other) {
    return times(other.inverse());
  }
}

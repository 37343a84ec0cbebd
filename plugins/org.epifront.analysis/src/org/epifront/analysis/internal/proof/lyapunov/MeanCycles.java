package org.epifront.analysis.internal.proof.lyapunov;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.model.expr.Expr;

/**
 * Groups terms {@code -b (M - 1 - log M)} into the brackets that papers print. Where monomials have
 * the product 1 their logarithms cancel, and the AM-GM inequality gives the sign of their sum.
 */
final class MeanCycles {
  /** Monomials that are tried in all. What is not grouped by then keeps its logarithm. */
  private static final int MOST_TRIALS = 3000;

  private final Algebra algebra;
  private final BalancedSigns signs;
  private final Map<StatePowers, Factored> left;
  private final Map<List<StatePowers>, Factored> cycles = new LinkedHashMap<>();
  private int trials;

  MeanCycles(Algebra algebra, BalancedSigns signs, Map<StatePowers, Factored> losses) {
    this.algebra = algebra;
    this.signs = signs;
    left = new LinkedHashMap<>(losses);
    for (int length = 2; length <= open().size(); length++) {
      for (StatePowers first : open()) {
        boolean found = true;
        while (found && open().contains(first)) {
          found = extend(List.of(first), first, length, open());
        }
      }
    }
  }

  private double size(StatePowers term) {
    return GuidingPoint.value(algebra, left.getOrDefault(term, Factored.ZERO));
  }

  private List<StatePowers> open() {
    return left.keySet().stream().filter(term -> size(term) > 0).toList();
  }

  /** Each further monomial cancels the first variable that is left in the product. */
  private boolean extend(
      List<StatePowers> path, StatePowers product, int length, List<StatePowers> open) {
    if (product.isOne() || path.size() == length) {
      return product.isOne() && takeOut(path);
    }
    Expr variable = product.powers().keySet().iterator().next();
    for (StatePowers next : open.subList(open.indexOf(path.get(0)) + 1, open.size())) {
      if (next.power(variable) * product.power(variable) < 0
          && !path.contains(next)
          && trials++ < MOST_TRIALS
          && extend(
              Stream.concat(path.stream(), Stream.of(next)).toList(),
              product.times(next),
              length,
              open)) {
        return true;
      }
    }
    return false;
  }

  /** As much as the smallest of its terms has, if the others are shown to have that much. */
  private boolean takeOut(List<StatePowers> cycle) {
    Factored amount =
        left.getOrDefault(
            Collections.min(cycle, Comparator.comparingDouble(this::size)), Factored.ZERO);
    Map<StatePowers, Factored> after = new LinkedHashMap<>();
    for (StatePowers term : cycle) {
      Factored rest = algebra.subtract(left.getOrDefault(term, Factored.ZERO), amount);
      if (!signs.isEasy(rest)) {
        return false;
      }
      after.put(term, rest);
    }
    left.putAll(after);
    left.values().removeIf(Factored::isZero);
    cycles.put(cycle, amount);
    return true;
  }

  /** Monomials with the product 1, and the coefficient of their bracket. */
  Map<List<StatePowers>, Factored> cycles() {
    return cycles;
  }

  /** The terms that keep their logarithms. */
  Map<StatePowers, Factored> left() {
    return left;
  }
}

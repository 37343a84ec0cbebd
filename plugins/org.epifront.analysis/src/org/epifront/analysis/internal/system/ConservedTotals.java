package org.epifront.analysis.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.internal.reading.Expansion;
import org.epifront.model.internal.reading.Monomial;
import org.epifront.numerics.Tolerances;
import org.epifront.numerics.linear.Vectors;

/**
 * The weighted sums of states that never change. They are the left null space of the coefficients
 * of the collected terms, so a slow leak is not lost beside a fast exchange, as it would be in
 * sampled rates.
 */
public final class ConservedTotals {
  // Another set of values, each 81% to 99% of the first, in which none are equal by chance.
  private static final double OTHER_SHARE = 0.9;
  private static final double OTHER_SPREAD = 0.09;

  private final int size;
  private final int[][] products;
  private final int productCount;
  private final StateFunctions coefficients;

  /** A total that stands in for the equation of one state, whose weight in it is 1. */
  public record Pivot(int state, double[] weights) {}

  private record Healthy(ConservedTotals totals) {}

  private ConservedTotals(Model model, List<Expr> rates) {
    size = rates.size();
    products = new int[size][];
    Expansion terms = Expansion.inStates(model);
    Map<Monomial, Integer> numbers = new HashMap<>();
    List<Expr> all = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Map<Monomial, Expr> rate = terms.of(rates.get(i));
      products[i] =
          rate.keySet().stream()
              .mapToInt(p -> numbers.computeIfAbsent(p, key -> numbers.size()))
              .toArray();
      all.addAll(rate.values());
    }
    productCount = numbers.size();
    coefficients = StateFunctions.plain(model, all);
  }

  public static ConservedTotals of(ModelStructure structure) {
    return structure.part(ConservedTotals.class, s -> new ConservedTotals(s.model(), s.rates()));
  }

  /** Those of the rates without infection. */
  public static ConservedTotals healthy(ModelStructure structure) {
    return structure.part(
            Healthy.class, s -> new Healthy(new ConservedTotals(s.model(), s.healthyRates())))
        .totals;
  }

  /**
   * The totals that a reader expects. They hold for any values of the parameters, or need no
   * counter, or have whole weights. Counters also allow sums such as S + 0.9894 E + ..., which are
   * conserved but say nothing.
   */
  public List<double[]> worthShowing(Counters counters, double[] given) {
    int[] states = counters.comingLast();
    double[] other =
        IntStream.range(0, given.length)
            .mapToDouble(i -> given[i] * (OTHER_SHARE + OTHER_SPREAD * Math.sin(i + 1.0)))
            .toArray();
    List<double[]> general = among(states, given, other);
    ToIntFunction<double[]> last =
        weights -> Arrays.stream(states).filter(i -> weights[i] != 0).reduce(-1, (a, b) -> b);
    boolean plain = general.stream().noneMatch(w -> counters.contains(last.applyAsInt(w)));
    Set<Integer> covered = general.stream().map(last::applyAsInt).collect(Collectors.toSet());
    List<double[]> shown = new ArrayList<>(general);
    for (double[] weights : among(states, given)) {
      int state = last.applyAsInt(weights);
      boolean whole = Arrays.stream(weights).allMatch(weight -> weight == Math.rint(weight));
      if (!covered.contains(state) && (whole || (plain && !counters.contains(state)))) {
        shown.add(weights);
      }
    }
    return shown;
  }

  /**
   * A basis of the totals of these states that hold for all these values of the constants. Each has
   * a weight for every state of the model.
   */
  public List<double[]> among(int[] states, double[]... givens) {
    double[][] values = new double[givens.length][];
    double[][] sizes = new double[givens.length][];
    for (int set = 0; set < givens.length; set++) {
      StateFunctions.Values at = coefficients.at(new double[size], givens[set]);
      values[set] = at.values();
      sizes[set] = at.sizes();
    }
    int width = productCount * givens.length;
    int[] first = new int[size + 1];
    for (int i = 0; i < size; i++) {
      first[i + 1] = first[i] + products[i].length;
    }
    var totals = new NullSpace(width, size, Tolerances.ROUNDING);
    for (int state : states) {
      double[] row = new double[width];
      double[] rowSizes = new double[width];
      for (int set = 0; set < values.length; set++) {
        for (int k = 0; k < products[state].length; k++) {
          row[set * productCount + products[state][k]] = values[set][first[state] + k];
          rowSizes[set * productCount + products[state][k]] = sizes[set][first[state] + k];
        }
      }
      totals.add(state, row, rowSizes);
    }
    return totals.basis();
  }

  /**
   * Combines totals so that each has a state of its own among the candidates, preferring a large
   * one. Totals without any of the candidates are dropped.
   */
  public static List<Pivot> pivots(List<double[]> totals, int[] candidates, double[] state) {
    List<double[]> rows = new ArrayList<>(totals);
    int[] chosen = new int[rows.size()];
    for (int r = 0; r < chosen.length; r++) {
      double[] row = rows.get(r);
      double noise = Tolerances.ROUNDING * Vectors.largest(row);
      int pivot =
          Arrays.stream(candidates)
              .filter(i -> Math.abs(row[i]) > noise)
              .boxed()
              .max(Comparator.comparingDouble(i -> Math.abs(row[i] * state[i])))
              .orElse(-1);
      chosen[r] = pivot;
      if (pivot >= 0) {
        double[] unit = Vectors.times(1 / row[pivot], row);
        rows.replaceAll(
            other -> other[pivot] == 0 ? other : Vectors.plus(other, -other[pivot], unit));
        rows.set(r, unit);
      }
    }
    return IntStream.range(0, chosen.length)
        .filter(r -> chosen[r] >= 0)
        .mapToObj(r -> new Pivot(chosen[r], rows.get(r)))
        .toList();
  }
}

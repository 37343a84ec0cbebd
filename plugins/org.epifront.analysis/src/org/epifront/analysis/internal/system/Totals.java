package org.epifront.analysis.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.internal.linear.Dense;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.internal.reading.Expansion;
import org.epifront.model.internal.reading.Monomial;

/**
 * The weighted sums of states that never change. They are the left null space of the coefficients
 * of the collected terms, so a slow leak is not lost beside a fast exchange, as it would be in
 * sampled rates.
 */
public final class Totals {
  private static final double CANCELLED = 1e-14;

  private final int size;
  private final int[][] products;
  private final int productCount;
  private final Functions coefficients;

  /** A total that stands in for the equation of one state, whose weight in it is 1. */
  public static final class Pivot {
    public final int state;
    public final double[] weights;

    Pivot(int state, double[] weights) {
      this.state = state;
      this.weights = weights;
    }
  }

  Totals(Model model, List<Expr> rates) {
    size = rates.size();
    products = new int[size][];
    Expansion terms = Expansion.inStates(model);
    Map<Monomial, Integer> numbers = new HashMap<>();
    List<Expr> all = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Map<Monomial, Expr> rate = terms.of(rates.get(i));
      rate.keySet().forEach(product -> numbers.putIfAbsent(product, numbers.size()));
      products[i] =
          rate.keySet().stream().mapToInt(product -> numbers.getOrDefault(product, 0)).toArray();
      all.addAll(rate.values());
    }
    productCount = numbers.size();
    coefficients = Functions.plain(model, all);
  }

  public static Totals of(Structure structure) {
    return structure.part(Totals.class, s -> new Totals(s.model(), s.rates()));
  }

  /** A basis of the totals of these states. Each has a weight for every state of the model. */
  public List<double[]> among(int[] states, Setting setting) {
    return among(states, List.of(setting.given()));
  }

  /**
   * The totals that a reader expects. They hold for any values of the parameters, or need no
   * counter, or have whole weights. Counters also allow sums such as S + 0.9894 E + ..., which are
   * conserved but say nothing.
   */
  public List<double[]> worthShowing(int[] states, Setting setting) {
    double[] given = setting.given();
    double[] other =
        IntStream.range(0, given.length)
            .mapToDouble(i -> given[i] * (0.9 + 0.09 * Math.sin(i + 1.0)))
            .toArray();
    List<double[]> general = among(states, List.of(given, other));
    ToIntFunction<double[]> last =
        weights -> Arrays.stream(states).filter(i -> weights[i] != 0).reduce(-1, (a, b) -> b);
    boolean plain =
        general.stream().noneMatch(w -> setting.counters().contains(last.applyAsInt(w)));
    Stream<double[]> special =
        among(states, setting).stream()
            .filter(
                w ->
                    general.stream()
                        .noneMatch(known -> last.applyAsInt(known) == last.applyAsInt(w)))
            .filter(
                w ->
                    (plain && !setting.counters().contains(last.applyAsInt(w)))
                        || Arrays.stream(w).allMatch(weight -> weight == Math.rint(weight)));
    return Stream.concat(general.stream(), special).toList();
  }

  /** The totals that hold for all these values of the constants. */
  private List<double[]> among(int[] states, List<double[]> givens) {
    List<Functions.Values> all =
        givens.stream().map(given -> coefficients.at(new double[size], given)).toList();
    double[][] values = all.stream().map(Functions.Values::values).toArray(double[][]::new);
    double[][] sizes = all.stream().map(Functions.Values::sizes).toArray(double[][]::new);
    int width = productCount * givens.size();
    int[] first = new int[size + 1];
    for (int i = 0; i < size; i++) {
      first[i + 1] = first[i] + products[i].length;
    }
    List<Row> independent = new ArrayList<>();
    List<double[]> totals = new ArrayList<>();
    for (int state : states) {
      Row row = new Row(width + size);
      for (int set = 0; set < values.length; set++) {
        for (int k = 0; k < products[state].length; k++) {
          row.values[set * productCount + products[state][k]] = values[set][first[state] + k];
          row.sizes[set * productCount + products[state][k]] = sizes[set][first[state] + k];
        }
      }
      row.values[width + state] = 1;
      independent.forEach(row::eliminate);
      if (row.choosePivot(width)) {
        independent.add(row);
      } else {
        totals.add(Arrays.stream(row.values, width, row.values.length).map(Totals::tidy).toArray());
      }
    }
    return totals;
  }

  private static double tidy(double weight) {
    return Math.abs(weight - Math.rint(weight)) < 1e-9 * Math.abs(weight)
        ? Math.rint(weight)
        : weight;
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
      double noise = CANCELLED * Dense.largest(row);
      int pivot =
          Arrays.stream(candidates)
              .filter(i -> Math.abs(row[i]) > noise)
              .boxed()
              .max(Comparator.comparingDouble(i -> Math.abs(row[i] * state[i])))
              .orElse(-1);
      chosen[r] = pivot;
      if (pivot >= 0) {
        double[] unit = Dense.times(1 / row[pivot], row);
        rows.replaceAll(
            other -> other[pivot] == 0 ? other : Dense.plus(other, -other[pivot], unit));
        rows.set(r, unit);
      }
    }
    return IntStream.range(0, chosen.length)
        .filter(r -> chosen[r] >= 0)
        .mapToObj(r -> new Pivot(chosen[r], rows.get(r)))
        .toList();
  }

  /** The coefficients of a weighted sum of rates, then its weights. */
  private static final class Row {
    final double[] values;
    final double[] sizes;
    int pivot = -1;

    Row(int length) {
      values = new double[length];
      sizes = new double[length];
    }

    void eliminate(Row other) {
      double factor = values[other.pivot] / other.values[other.pivot];
      if (factor == 0) {
        return;
      }
      for (int k = 0; k < values.length; k++) {
        values[k] -= factor * other.values[k];
        sizes[k] += Math.abs(factor) * Math.max(other.sizes[k], Math.abs(other.values[k]));
        if (Math.abs(values[k]) <= CANCELLED * sizes[k]) {
          values[k] = 0;
        }
      }
    }

    /** Takes the coefficient that lost the fewest digits; false if all have cancelled. */
    boolean choosePivot(int count) {
      double best = CANCELLED;
      for (int k = 0; k < count; k++) {
        double kept = Double.isFinite(values[k]) ? Math.abs(values[k]) / sizes[k] : 1;
        if (kept > best) {
          best = kept;
          pivot = k;
        }
      }
      return pivot >= 0;
    }
  }
}

package org.epifront.analysis.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epifront.model.Model;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.internal.reading.Expansion;
import org.epifront.model.internal.reading.Monomial;

/**
 * Ways to divide the states into groups that might each be one population. They are guesses, which
 * {@link Invariants} tests: a wrong one costs an evaluation of the rates, and nothing else.
 */
final class Groupings {
  /** Multiplying out with the parameters as factors takes too long for longer rates. */
  private static final int LONGEST_EXPANDED = 4000;

  /** Beyond one population with a large seed on top. */
  private static final double ONE_AND_MORE = 1.25;

  private final Model model;

  /** In each, the number of the group of every state. */
  private final List<int[]> linked = new ArrayList<>();

  Groupings(ModelStructure structure) {
    model = structure.model();
    int[] byFlows = IntStream.range(0, structure.size()).toArray();
    model
        .flows()
        .forEach(
            flow -> {
              if (flow.source() != null && flow.target() != null) {
                join(byFlows, model.stateIndex(flow.source()), model.stateIndex(flow.target()));
              }
            });
    if (structure.functions().length() > LONGEST_EXPANDED) {
      linked.add(byFlows);
    } else {
      linked.add(bySharedTerms(byFlows, Expansion.inNames(name -> null), true));
      Expansion inStates = Expansion.inStates(model);
      int[] shared = bySharedTerms(byFlows, inStates, false);
      linked.add(shared);
      linked.add(withoutReservoirs(shared, inStates));
    }
  }

  /** From fine to coarse. Each is a list of groups of the given states. */
  List<List<int[]>> of(int[] states, double[] start) {
    List<List<int[]>> all = new ArrayList<>();
    for (int[] groups : linked) {
      all.add(by(states, i -> List.of(groups[i], Strata.labelsOf(model.states().get(i).name()))));
      all.add(by(states, i -> groups[i]));
    }
    // As in s1, i1, s2, i2, or Sh, Ih, Sv, Iv.
    all.add(by(states, i -> model.states().get(i).name().substring(1)));
    all.add(runsThatMakeOne(states, start));
    all.add(by(states, i -> start[i] <= 1));
    Map<List<String>, List<int[]>> distinct = new LinkedHashMap<>();
    all.forEach(each -> distinct.put(each.stream().map(Arrays::toString).toList(), each));
    return List.copyOf(distinct.values());
  }

  /** Joins the states whose rates share a term, with opposite signs if it is to be a transfer. */
  private int[] bySharedTerms(int[] known, Expansion expansion, boolean transfers) {
    int[] groups = known.clone();
    var holdsState = Expansion.holdsState(model, state -> true);
    Map<List<Object>, Integer> seen = new HashMap<>();
    for (int i = 0; i < groups.length; i++) {
      Expr rate = model.inline(model.rates().get(i));
      for (Map.Entry<Monomial, Expr> term : expansion.of(rate).entrySet()) {
        if (term.getKey().powers().keySet().stream().anyMatch(holdsState)) {
          int sign = transfers ? (int) Math.signum(Expansion.number(term.getValue())) : 0;
          join(groups, i, seen.getOrDefault(List.of(term.getKey(), -sign), i));
          seen.put(List.of(term.getKey(), sign), i);
        }
      }
    }
    return groups;
  }

  /** Shedding looks like a transfer, but a reservoir's rate is linear. */
  private int[] withoutReservoirs(int[] groups, Expansion expansion) {
    return IntStream.range(0, groups.length)
        .map(
            i ->
                expansion.of(model.inline(model.rates().get(i))).keySet().stream()
                        .anyMatch(
                            term -> term.powers().size() > 1 || term.powers().containsValue(2))
                    ? groups[i]
                    : groups.length + i)
        .toArray();
  }

  private static void join(int[] groups, int a, int b) {
    int from = groups[a];
    int to = groups[b];
    if (from != to) {
      Arrays.setAll(groups, i -> groups[i] == from ? to : groups[i]);
    }
  }

  /** Proportions are declared one population after another, each led by most of its members. */
  private static List<int[]> runsThatMakeOne(int[] states, double[] start) {
    int[] run = new int[start.length];
    double sum = 0;
    int number = 0;
    for (int i : states) {
      if (sum + start[i] > ONE_AND_MORE) {
        number++;
        sum = 0;
      }
      sum += start[i];
      run[i] = number;
    }
    return by(states, i -> run[i]);
  }

  private static List<int[]> by(int[] states, IntFunction<Object> key) {
    Map<Object, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int i : states) {
      groups.computeIfAbsent(key.apply(i), k -> IntStream.builder()).add(i);
    }
    return groups.values().stream().map(group -> group.build().toArray()).toList();
  }
}

package org.epifront.analysis.internal.system;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifront.model.Model;
import org.epifront.model.State;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Rewriter;

/**
 * Finds compartments that carry infection although they are not declared infected: they fill only
 * from infected ones, and pass back into them without any contact, as in relapse. Left out of the
 * next-generation matrix, they would give an R0 that is not the threshold.
 */
final class Carriers {
  private Carriers() {}

  static int[] find(Model model, List<Expr> rates) {
    Set<String> declared =
        model.states().stream()
            .filter(State::infected)
            .map(State::name)
            .collect(Collectors.toSet());
    Set<String> closed = new HashSet<>(declared);
    for (boolean grew = true; grew; ) {
      grew = closed.addAll(feeders(model, leftOver(model, rates, closed)));
    }
    int[] added =
        closed.stream()
            .filter(name -> !declared.contains(name))
            .mapToInt(model::stateIndex)
            .sorted()
            .toArray();
    if (added.length == 0) {
      return added;
    }
    Set<String> sources = Folding.names(Arrays.stream(added).mapToObj(rates::get).toList());
    boolean carries =
        !Collections.disjoint(sources, declared)
            && leftOver(model, rates, closed).isEmpty()
            && isMinority(model, added, closed);
    return carries ? added : new int[0];
  }

  /** The rates of these states that do not vanish when all of them are empty. */
  private static List<Expr> leftOver(Model model, List<Expr> rates, Set<String> states) {
    Rewriter zeroing = Folding.zeroing(Set.copyOf(states));
    return states.stream()
        .map(name -> zeroing.apply(rates.get(model.stateIndex(name))))
        .filter(rate -> !Exprs.is(rate, 0))
        .toList();
  }

  private static List<String> feeders(Model model, List<Expr> rates) {
    return Folding.names(rates).stream().filter(name -> model.stateIndex(name) >= 0).toList();
  }

  /** Susceptibles who are infected from outside have the same form, but are most of the people. */
  private static boolean isMinority(Model model, int[] added, Set<String> closed) {
    double[] initial = model.initialState();
    double[] rest =
        IntStream.range(0, initial.length)
            .filter(i -> !closed.contains(model.states().get(i).name()))
            .mapToDouble(i -> initial[i])
            .toArray();
    return rest.length > 0
        && Arrays.stream(added).mapToDouble(i -> initial[i]).sum() <= Arrays.stream(rest).sum();
  }
}

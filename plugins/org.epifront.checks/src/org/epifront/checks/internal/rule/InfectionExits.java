package org.epifront.checks.internal.rule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.checks.internal.evidence.NameResolver;
import org.epifront.checks.internal.evidence.SamplePoint;
import org.epifront.checks.internal.evidence.SamplePoints;
import org.epifront.model.Event;
import org.epifront.model.Flow;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.internal.reading.Ledger;

/**
 * The ways out of infection: which infected compartments lead, in some steps, to one that is not.
 */
final class InfectionExits {
  private final ModelUnderCheck checked;
  private final NameResolver names;
  private final SamplePoint filled;
  private final Set<String> changedByEvents = new HashSet<>();
  private final Map<Integer, List<Integer>> feeders = new HashMap<>();
  private final Set<Integer> passedThrough = new HashSet<>();
  private final Set<Integer> ending = new HashSet<>();

  InfectionExits(ModelUnderCheck checked) {
    this.checked = checked;
    names = checked.names();
    filled = checked.samples().point(checked.samples().filled());
    for (Event event : checked.model().events()) {
      event.assignments().forEach(a -> changedByEvents.add(Strata.family(a.name())));
    }
  }

  /** The dead ends, or one member of a cycle that has no way out. */
  List<Integer> trapped() {
    int[] infected = checked.model().infectedIndices();
    for (int state : infected) {
      follow(state);
    }
    Deque<Integer> open = new ArrayDeque<>(ending);
    while (!open.isEmpty()) {
      for (int feeder : feeders.getOrDefault(open.pop(), List.of())) {
        if (ending.add(feeder)) {
          open.push(feeder);
        }
      }
    }
    List<Integer> trapped =
        Arrays.stream(infected).filter(i -> !ending.contains(i) && spreads(i)).boxed().toList();
    List<Integer> deadEnds = trapped.stream().filter(i -> !passedThrough.contains(i)).toList();
    if (names.isExhausted()) {
      return List.of();
    }
    return deadEnds.isEmpty() ? trapped.stream().limit(1).toList() : deadEnds;
  }

  /** Those who infect nobody, and become nobody who does, may stay for ever without harm to R0. */
  private boolean spreads(int state) {
    return !fedBy(checked, state).isEmpty();
  }

  /** The infected states that gain while this one alone is infected. */
  static List<Integer> fedBy(ModelUnderCheck checked, int state) {
    IntPredicate others = i -> i != state && checked.names().state(i).infected();
    double[] alone = SamplePoints.emptied(List.of(checked.samples().filled()), others).get(0);
    SamplePoint point = checked.samples().point(alone);
    return Arrays.stream(checked.model().infectedIndices())
        .filter(i -> !checked.names().isExhausted())
        .filter(i -> checked.ledger().of(i).stream().anyMatch(entry -> point.gain(entry) > 0))
        .boxed()
        .toList();
  }

  private void follow(int state) {
    if (changedByEvents.contains(Strata.family(names.state(state).name()))) {
      ending.add(state);
    }
    for (Ledger.Entry entry : checked.ledger().of(state)) {
      if (!ending.contains(state) && canLower(entry)) {
        Flow flow = entry.flow();
        String other = flow == null ? null : entry.wholeSign() < 0 ? flow.target() : flow.source();
        int next = other == null ? -1 : names.state(Exprs.name(other));
        if (next >= 0 && names.state(next).infected()) {
          feeders.computeIfAbsent(next, key -> new ArrayList<>()).add(state);
          passedThrough.add(state);
        } else {
          ending.add(state);
        }
      }
    }
  }

  private boolean canLower(Ledger.Entry entry) {
    Expr term = entry.term();
    boolean onlyAdds = checked.proofs().isNeverNegative(entry.sign(), term);
    if (!onlyAdds && filled.gain(entry) < 0) {
      return true;
    }
    if (entry.sign() < 0
        && names.constantsIn(term).stream()
            .map(Strata::family)
            .anyMatch(changedByEvents::contains)) {
      return true;
    }
    if (onlyAdds) {
      return false;
    }
    List<double[]> states = new ArrayList<>(checked.samples().states(term));
    states.addAll(SamplePoints.emptied(states, i -> !names.state(i).infected()));
    return checked.samples().find(term, states, point -> point.gain(entry) < 0).isPresent();
  }
}

package org.epifront.analysis.internal.proof.region;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.internal.reading.RateTerm;

/**
 * The sets of compartments between which individuals move. Counters, such as cumulative deaths, may
 * grow for ever and belong to none.
 */
final class Populations {
  private final List<List<String>> all;
  private final Set<String> passedThrough = new HashSet<>();

  private final Set<String> meeting = new HashSet<>();

  Populations(Premises premises) {
    var problem = premises.problem();
    Map<String, Set<String>> groups = new LinkedHashMap<>();
    Exprs.names(Forms.sum(InvariantRegion.orthant(premises))).stream()
        .filter(state -> !problem.counters().contains(problem.model().stateIndex(state)))
        .forEach(state -> groups.put(state, new LinkedHashSet<>(List.of(state))));
    for (RateTerm term : problem.structure().reading().terms()) {
      Set<String> from = groups.get(term.source());
      Set<String> to = groups.get(term.target());
      boolean infects = term.kind() == RateTerm.Kind.INFECTION;
      if (from != null && to != null && (infects || term.kind() == RateTerm.Kind.TRANSFER)) {
        from.addAll(to);
        from.forEach(state -> groups.put(state, from));
        passedThrough.add(term.source());
        if (infects) {
          meeting.addAll(List.of(term.source(), term.target()));
        }
      }
    }
    all =
        groups.values().stream()
            .distinct()
            .map(group -> premises.states().stream().filter(group::contains).toList())
            .toList();
  }

  List<List<String>> all() {
    return all;
  }

  /** Without dead ends, which may be of another nature: bacteria that the infected shed. */
  List<String> core(List<String> population) {
    return population.stream()
        .filter(s -> passedThrough.contains(s) || meeting.contains(s))
        .toList();
  }

  /** Those between which infection moves individuals, so that it cancels in their sum. */
  List<String> entrance(List<String> population) {
    return population.stream().filter(meeting::contains).toList();
  }

  static Expr sum(List<String> states) {
    return Forms.sum(states.stream().map(Exprs::name).toList());
  }
}

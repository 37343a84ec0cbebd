package org.epifront.analysis.internal.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.internal.reading.RateTerm;
import org.epifront.numerics.Tolerances;

/** Traces each infected compartment back to the uninfected ones that its members came from. */
public final class InfectionOrigins {
  private final ModelStructure structure;
  private final List<Integer> sources = new ArrayList<>();
  private final Map<Integer, List<Integer>> arrivals = new HashMap<>();
  private final StateFunctions rates;

  private InfectionOrigins(ModelStructure structure) {
    this.structure = structure;
    Model model = structure.model();
    List<Expr> gains = new ArrayList<>();
    for (RateTerm term : structure.reading().terms()) {
      int target = term.target() == null ? -1 : model.stateIndex(term.target());
      if (term.source() != null && structure.isInfected(target)) {
        arrivals.computeIfAbsent(target, key -> new ArrayList<>()).add(gains.size());
        sources.add(model.stateIndex(term.source()));
        gains.add(model.inline(term.rate()));
      }
    }
    rates = StateFunctions.plain(model, gains);
  }

  /**
   * For each state, the compartments that it draws from most at the initial state; several if they
   * tie. None for an uninfected state, or for a reservoir that nobody enters.
   */
  public static int[][] of(OdeProblem problem) {
    InfectionOrigins origins =
        problem.structure().part(InfectionOrigins.class, InfectionOrigins::new);
    double[] values = origins.rates.at(problem.probe(), problem.given()).values();
    int[][] all = new int[problem.structure().size()][0];
    for (int state : problem.structure().infected()) {
      all[state] = origins.trace(state, values);
    }
    return all;
  }

  /** Goes upstream, a stage at a time, to the first stage that uninfected compartments feed. */
  private int[] trace(int state, double[] values) {
    Set<Integer> seen = new HashSet<>(List.of(state));
    List<Integer> stage = List.of(state);
    while (!stage.isEmpty()) {
      Map<Integer, Double> drawn = new TreeMap<>();
      List<Integer> earlier = new ArrayList<>();
      for (int k :
          stage.stream().flatMap(s -> arrivals.getOrDefault(s, List.of()).stream()).toList()) {
        int source = sources.get(k);
        double gain = values[k];
        if (gain < 0) {
          continue;
        }
        if (!structure.isInfected(source)) {
          drawn.merge(source, Double.isNaN(gain) ? 0 : gain, Double::sum);
        } else if (seen.add(source)) {
          earlier.add(source);
        }
      }
      if (!drawn.isEmpty()) {
        double most = Collections.max(drawn.values());
        return drawn.entrySet().stream()
            .filter(e -> e.getValue() >= most * (1 - Tolerances.ACCUMULATED_ROUNDING))
            .mapToInt(Map.Entry::getKey)
            .toArray();
      }
      stage = earlier;
    }
    return new int[0];
  }
}

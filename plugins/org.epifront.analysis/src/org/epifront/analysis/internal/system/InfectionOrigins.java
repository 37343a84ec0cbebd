package org.epifront.analysis.internal.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epifront.model.Model;
import org.epifront.model.internal.reading.InfectedTerms.Transfer;
import org.epifront.numerics.Tolerances;

/** Traces each infected compartment back to the uninfected ones that its members came from. */
public final class InfectionOrigins {
  private final ModelStructure structure;
  private final List<Transfer> transfers;
  private final Map<Integer, List<Integer>> arrivals = new HashMap<>();
  private final StateFunctions rates;

  private InfectionOrigins(ModelStructure structure) {
    this.structure = structure;
    Model model = structure.model();
    transfers = structure.reading().arrivals();
    for (int k = 0; k < transfers.size(); k++) {
      arrivals.computeIfAbsent(transfers.get(k).target(), target -> new ArrayList<>()).add(k);
    }
    rates =
        StateFunctions.plain(
            model, transfers.stream().flatMap(t -> Stream.of(t.gain(), t.loss())).toList());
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
        int source = transfers.get(k).source();
        double gain = values[2 * k];
        double loss = values[2 * k + 1];
        if (gain < 0 || loss < 0) {
          continue;
        }
        if (!structure.isInfected(source)) {
          drawn.merge(source, Double.isNaN(gain) ? 0 : gain, Double::sum);
        } else if (gain <= loss * (1 + Tolerances.SAME_VALUE) && seen.add(source)) {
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

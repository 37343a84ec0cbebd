package org.epifront.analysis.internal.invasion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.system.ModelStructure;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.StateFunctions;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.numerics.linear.DependencyGraph;
import org.epifront.numerics.linear.SparseMatrix;

/**
 * Infected states that are empty at an endemic equilibrium, and produce each other. A case is new
 * when its host first enters an empty state, so catching the resident strain as well is no new one.
 *
 * @param absent all infected states that are empty there
 * @param newCases for each of the states, inlined
 * @param transitions the rest of their rates
 */
public record AbsentStrain(
    int[] states, int[] absent, List<Expr> newCases, List<Expr> transitions) {
  /** In the model's order. */
  public static List<AbsentStrain> at(OdeProblem problem, SteadyState resident) {
    ModelStructure structure = problem.structure();
    int[] absent =
        Arrays.stream(structure.infected()).filter(i -> resident.values().get(i) == 0).toArray();
    if (absent.length == 0) {
      return List.of();
    }
    AbsentStrain all = of(structure, absent, absent);
    SparseMatrix f = all.slopes(all.newCases, problem, resident.toArray());
    return DependencyGraph.of(f, all.slopes(all.transitions, problem, resident.toArray()))
        .blocks()
        .stream()
        .filter(block -> hasEntry(f.part(block)))
        .map(
            block ->
                of(structure, Arrays.stream(block).map(k -> absent[k]).sorted().toArray(), absent))
        .sorted(Comparator.comparingInt(strain -> strain.states[0]))
        .toList();
  }

  private static boolean hasEntry(SparseMatrix matrix) {
    List<Double> entries = new ArrayList<>();
    matrix.forEach((i, j, value) -> entries.add(value));
    return !entries.isEmpty();
  }

  private static AbsentStrain of(ModelStructure structure, int[] states, int[] absent) {
    List<String> empty = structure.names(absent);
    List<Expr> newCases = new ArrayList<>();
    List<Expr> transitions = new ArrayList<>();
    for (int state : states) {
      Expr gain =
          Exprs.sum(
              structure.reading().terms().stream()
                  .filter(term -> structure.name(state).equals(term.target()))
                  .filter(
                      term ->
                          term.source() == null
                              ? term.kind().infects()
                              : !empty.contains(term.source()))
                  .map(term -> structure.model().inline(term.rate()))
                  .toList());
      newCases.add(gain);
      transitions.add(Exprs.sub(structure.rates().get(state), gain));
    }
    return new AbsentStrain(states, absent, newCases, transitions);
  }

  private SparseMatrix slopes(List<Expr> rates, OdeProblem problem, double[] state) {
    return new StateFunctions(problem.structure().model(), rates, states)
        .at(state, problem.given())
        .jacobian();
  }

  /** The invasion number: the spectral radius of F V⁻¹ for a few cases at this state. */
  public Outcome<Double> number(OdeProblem problem, double[] state) {
    return Undefined.orValue(
        () ->
            new NextGeneration(
                    problem,
                    states,
                    state,
                    slopes(newCases, problem, state),
                    slopes(transitions, problem, state))
                .radius());
  }
}

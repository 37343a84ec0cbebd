package org.epifront.analysis.internal.system;

import java.util.List;
import java.util.stream.IntStream;
import org.epifront.analysis.Cause;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.internal.reading.Division;

/**
 * The rates of the infected states, split into new infections and all other transitions. Their
 * Jacobians at the disease-free state are F and -V. Lists follow {@link ModelStructure#infected()}.
 *
 * @param newInfections with names as written; inline them before use
 * @param transitions inlined
 */
public record InfectionSplit(
    List<Expr> newInfections,
    List<Expr> transitions,
    StateFunctions newInfectionFunctions,
    StateFunctions transitionFunctions) {
  /** Undefined if nothing counts as new infection. Problems of one structure share an instance. */
  public static InfectionSplit of(OdeProblem problem) {
    Division division = problem.structure().reading().division().orElse(null);
    if (division == null) {
      throw new Undefined(
          Cause.NO_SPLIT,
          "No term counts as new infection: no infected compartment gains from an uninfected one, or from what remains of a total."
              + " Write infection(...) around the transmission in an equation, or make it an `infection` flow.");
    }
    return problem.structure().part(InfectionSplit.class, structure -> of(structure, division));
  }

  public static InfectionSplit of(ModelStructure structure, Division division) {
    Model model = structure.model();
    int[] infected = structure.infected();
    List<Expr> infections = division.infections().stream().map(model::inline).toList();
    List<Expr> transitions =
        IntStream.range(0, infected.length)
            .mapToObj(k -> structure.lessDilution(infected[k], division.transitions().get(k)))
            .toList();
    return new InfectionSplit(
        division.infections(),
        transitions,
        new StateFunctions(model, infections, infected),
        new StateFunctions(model, transitions, infected));
  }
}

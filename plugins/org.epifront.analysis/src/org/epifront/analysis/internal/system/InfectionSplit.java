package org.epifront.analysis.internal.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.epifront.analysis.Cause;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.internal.reading.Division;
import org.epifront.model.internal.reading.NewInfections;

/**
 * The rates of the infected states, split into new infections and all other transitions. Their
 * Jacobians at the disease-free state are F and -V. Lists follow {@link ModelStructure#infected()}.
 *
 * @param newInfections those of flows have their names as written; inline them before use
 * @param transitions inlined
 */
public record InfectionSplit(
    List<Expr> newInfections,
    List<Expr> transitions,
    StateFunctions newInfectionFunctions,
    StateFunctions transitionFunctions) {
  /** Moves a parameter off 0, or off a value such as 1 at which a term vanishes, and no further. */
  public static final double NUDGE = 1e-6;

  /** Undefined if nothing counts as new infection. Problems that agree get the same instance. */
  public static InfectionSplit of(OdeProblem problem) {
    Optional<InfectionSplit> split = problem.structure().part(Known.class, Known::new).at(problem);
    if (split.isEmpty()) {
      throw new Undefined(
          Cause.NO_SPLIT,
          "No term counts as new infection: no flow enters an infected compartment from an uninfected one or from outside,"
              + " and no gain in an equation is a product with an uninfected compartment. Write the model as flows, with the transmission as an `infection` flow.");
    }
    return split.get();
  }

  private static InfectionSplit of(ModelStructure structure, Division division) {
    Model model = structure.model();
    List<Expr> infections = division.infections().stream().map(model::inline).toList();
    List<Expr> transitions =
        IntStream.range(0, infections.size())
            .mapToObj(
                k -> structure.lessDilution(structure.infected()[k], division.transitions().get(k)))
            .toList();
    return new InfectionSplit(
        division.infections(),
        transitions,
        new StateFunctions(model, infections, structure.infected()),
        new StateFunctions(model, transitions, structure.infected()));
  }

  /** The splits of one structure, which differ in the terms that are gains. */
  private static final class Known {
    final ModelStructure structure;
    final NewInfections infections;
    final StateFunctions candidates;
    final Map<BitSet, Optional<InfectionSplit>> byGains = new ConcurrentHashMap<>();
    final Map<Division, InfectionSplit> byDivision = new ConcurrentHashMap<>();

    Known(ModelStructure structure) {
      this.structure = structure;
      infections = structure.reading().newInfections();
      candidates = StateFunctions.plain(structure.model(), infections.candidates());
    }

    Optional<InfectionSplit> at(OdeProblem problem) {
      return byGains.computeIfAbsent(
          gains(problem), gains -> infections.divide(gains).map(this::split));
    }

    private InfectionSplit split(Division division) {
      return byDivision.computeIfAbsent(division, key -> of(structure, key));
    }

    /** A term that is switched off, as by β = 0, has the sign that it takes when switched on. */
    private BitSet gains(OdeProblem problem) {
      BitSet gains = new BitSet();
      if (!infections.needsEquations()) {
        return gains;
      }
      double[] nudged =
          Arrays.stream(problem.given())
              .map(value -> value == 0 ? NUDGE : value * (1 - NUDGE))
              .toArray();
      double[] rates = candidates.at(problem.probe(), problem.given()).values();
      double[] nearby = candidates.at(problem.probe(), nudged).values();
      for (int k = 0; k < rates.length; k++) {
        gains.set(k, !((rates[k] == 0 ? nearby[k] : rates[k]) < 0));
      }
      return gains;
    }
  }
}

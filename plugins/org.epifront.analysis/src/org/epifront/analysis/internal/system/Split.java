package org.epifront.analysis.internal.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.epifront.analysis.Cause;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.internal.reading.NewInfections;

/**
 * The rates of the infected states, split into new infections and all other transitions. Their
 * Jacobians at the disease-free state are F and -V. Lists follow {@link Structure#infected()}.
 */
public final class Split {
  /** Moves a parameter off 0, or off a value such as 1 at which a term vanishes, and no further. */
  public static final double NUDGE = 1e-6;

  private final List<Expr> newInfections;
  private final List<Expr> transitions;
  private final Functions newInfectionFunctions;
  private final Functions transitionFunctions;

  private Split(Structure structure, NewInfections.Division division) {
    Model model = structure.model();
    newInfections = division.infections();
    transitions = division.transitions().stream().map(model::inline).toList();
    newInfectionFunctions =
        new Functions(
            model, newInfections.stream().map(model::inline).toList(), structure.infected());
    transitionFunctions = new Functions(model, transitions, structure.infected());
  }

  /** Undefined if nothing counts as new infection. Settings that agree get the same instance. */
  public static Split of(Setting setting) {
    return setting
        .structure()
        .part(Known.class, Known::new)
        .at(setting)
        .orElseThrow(
            () ->
                new Undefined(
                    Cause.NO_SPLIT,
                    "No term counts as new infection: no flow enters an infected compartment from an uninfected one or from outside,"
                        + " and no gain in an equation is a product with an uninfected compartment. Write the model as flows, with the transmission as an `infection` flow."));
  }

  /** Those of flows have their names as written; inline them before use. */
  public List<Expr> newInfections() {
    return newInfections;
  }

  /** Inlined. */
  public List<Expr> transitions() {
    return transitions;
  }

  public Functions newInfectionFunctions() {
    return newInfectionFunctions;
  }

  public Functions transitionFunctions() {
    return transitionFunctions;
  }

  /** The splits of one structure, which differ in the terms that are gains. */
  private static final class Known {
    final Structure structure;
    final NewInfections infections;
    final Functions candidates;
    final Map<BitSet, Optional<Split>> byGains = new ConcurrentHashMap<>();
    final Map<NewInfections.Division, Split> byDivision = new ConcurrentHashMap<>();

    Known(Structure structure) {
      this.structure = structure;
      infections = structure.reading().newInfections();
      candidates = Functions.plain(structure.model(), infections.candidates());
    }

    Optional<Split> at(Setting setting) {
      return byGains.computeIfAbsent(
          gains(setting), gains -> infections.divide(gains).map(this::of));
    }

    private Split of(NewInfections.Division division) {
      return byDivision.computeIfAbsent(division, key -> new Split(structure, key));
    }

    /** A term that is switched off, as by β = 0, has the sign that it takes when switched on. */
    private BitSet gains(Setting setting) {
      BitSet gains = new BitSet();
      if (!infections.needsEquations()) {
        return gains;
      }
      double[] nudged =
          Arrays.stream(setting.given())
              .map(value -> value == 0 ? NUDGE : value * (1 - NUDGE))
              .toArray();
      double[] rates = candidates.at(setting.probe(), setting.given()).values();
      double[] nearby = candidates.at(setting.probe(), nudged).values();
      for (int k = 0; k < rates.length; k++) {
        gains.set(k, !((rates[k] == 0 ? nearby[k] : rates[k]) < 0));
      }
      return gains;
    }
  }
}

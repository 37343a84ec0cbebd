package org.epifront.analysis.internal.invasion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Eigenvalue;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.linear.Dense;
import org.epifront.analysis.internal.linear.Graph;
import org.epifront.analysis.internal.linear.SparseMatrix;
import org.epifront.analysis.internal.linear.Spectrum;
import org.epifront.analysis.internal.steady.Drift;
import org.epifront.analysis.internal.steady.Settling;
import org.epifront.analysis.internal.system.Folding;
import org.epifront.analysis.internal.system.Functions;
import org.epifront.analysis.internal.system.Origins;
import org.epifront.analysis.internal.system.Setting;
import org.epifront.analysis.internal.system.Structure;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Parameter;
import org.epifront.model.io.Numbers;

/** Returns the infected to the compartments that infection draws from, and lets the rest settle. */
public final class DiseaseFree {
  private static final int MOST_STEPS = 600;
  private static final int LARGEST_STABILITY_TEST = 100;
  private static final double ZERO_RATE = 1e-11;
  private static final double SEED = 1e-9;

  private DiseaseFree() {}

  /** The places of the given values that the rates without infection use. */
  private static final class Inputs {
    final int[] places;

    Inputs(Structure structure) {
      Set<String> used = Folding.names(structure.healthyRates());
      List<Parameter> constants = structure.model().constants();
      places =
          IntStream.range(0, constants.size() + 3)
              .filter(i -> i >= constants.size() || used.contains(constants.get(i).name()))
              .toArray();
    }
  }

  private record Settled(Outcome<SteadyState> outcome) {}

  public static Outcome<SteadyState> find(Setting setting) {
    Structure structure = setting.structure();
    structure.requireInfected();
    int[][] origins = Origins.of(setting);
    Outcome<SteadyState> settled = settled(setting, origins);
    double[] start = start(setting, origins);
    double[] state = settled.value().map(SteadyState::toArray).orElse(start);
    int[] drained =
        Arrays.stream(flat(origins)).filter(i -> state[i] == 0 && start[i] > 0).toArray();
    // Imported infection drains the susceptibles, which would then hide it.
    Arrays.stream(drained).forEach(i -> state[i] = start[i]);
    requireNoImport(setting, state);
    if (drained.length > 0) {
      settled =
          settled.withCaveat(
              "Even without infection nobody is left in "
                  + Undefined.list(structure.names(drained))
                  + ", so the disease-free state says little about an outbreak at the start. The effective reproduction number does.");
    }
    if (structure.carriers().length == 0) {
      return settled;
    }
    return settled.withCaveat(
        "The analysis counts "
            + Undefined.list(structure.names(structure.carriers()))
            + " as infected too, because infection passes through there. Otherwise R0 = 1 would not be the threshold.");
  }

  /** Where the uninfected states settle, whether or not the infected would stay at zero there. */
  static Outcome<SteadyState> settled(Setting setting, int[][] origins) {
    Structure structure = setting.structure();
    double[] start = start(setting, origins);
    // Most parameters do not touch this state, so sweeps and thresholds find it here again.
    int[] inputs = structure.part(Inputs.class, Inputs::new).places;
    List<Object> key =
        List.of(
            Dense.boxed(start),
            Dense.boxed(Dense.select(setting.given(), inputs)),
            setting.counters());
    return structure.kept(
            Settled.class, key, () -> new Settled(settle(setting, start, flat(origins))))
        .outcome;
  }

  private static int[] flat(int[][] origins) {
    BitSet all = new BitSet();
    for (int[] states : origins) {
      for (int state : states) {
        all.set(state);
      }
    }
    return all.stream().toArray();
  }

  /** The initial state with the infected returned. */
  private static double[] start(Setting setting, int[][] origins) {
    double[] start = setting.initial().clone();
    for (int i = 0; i < start.length; i++) {
      if (!Double.isFinite(start[i]) || (start[i] < 0 && setting.structure().isCompartment(i))) {
        throw new Undefined(
            Cause.INVALID_VALUE,
            "The initial value of "
                + setting.structure().name(i)
                + " is "
                + Numbers.readable(start[i])
                + ".");
      }
    }
    for (int i : setting.structure().infected()) {
      for (int origin : origins[i]) {
        start[origin] += start[i] / origins[i].length;
      }
      start[i] = 0;
    }
    return start;
  }

  private static void requireNoImport(Setting setting, double[] state) {
    Structure structure = setting.structure();
    Functions.Values at = structure.infectedFunctions().at(state, setting.given());
    double[] rates = at.values();
    for (int k = 0; k < rates.length; k++) {
      if (rates[k] != 0 && Double.isFinite(rates[k]) && !at.vanish(new int[] {k}, ZERO_RATE)) {
        throw new Undefined(
            Cause.NO_DISEASE_FREE_STATE,
            "There is no disease-free state: "
                + structure.name(structure.infected()[k])
                + " changes at the rate "
                + Numbers.readable(rates[k])
                + " even when nobody is infected.");
      }
    }
  }

  private static Outcome<SteadyState> steady(Setting setting, double[] start, Settling settling) {
    double[] state = settling.state().clone();
    int[] growing =
        Arrays.stream(setting.counters().indices())
            .filter(i -> !settling.rates().vanish(new int[] {i}, ZERO_RATE))
            .toArray();
    for (int i : growing) {
      state[i] = start[i];
    }
    return Outcome.of(new SteadyState(Dense.boxed(state), setting.structure().names(growing)));
  }

  /** For an end that depends on the path: one with more zero eigenvalues than conserved totals. */
  private static Outcome<SteadyState> byPath(Setting setting, double[] start) {
    Functions functions = setting.structure().healthyFunctions();
    return Drift.toRest(setting, functions, start)
        .map(state -> new Settling(setting, functions, state))
        .filter(settling -> settling.run(MOST_STEPS))
        .map(settling -> steady(setting, start, settling))
        .orElse(
            Outcome.undefined(
                Cause.NOT_SETTLING,
                "The disease-free state depends on the path to it, which is too stiff or too slow to follow."));
  }

  private static Outcome<SteadyState> settle(Setting setting, double[] start, int[] susceptible) {
    Structure structure = setting.structure();
    Settling settling = new Settling(setting, structure.healthyFunctions(), start);
    if (!settling.run(MOST_STEPS)) {
      return failure(setting, start, settling);
    }
    double[] state = settling.state();
    Outcome<SteadyState> outcome = steady(setting, start, settling);
    int[] active =
        Arrays.stream(setting.counters().active()).filter(i -> !structure.isInfected(i)).toArray();
    SparseMatrix jacobian = settling.rates().jacobian().part(active);
    if (jacobian.invalidRow() >= 0
        || Graph.of(jacobian).blocks().stream()
            .anyMatch(block -> block.length > LARGEST_STABILITY_TEST)) {
      return outcome;
    }
    List<Eigenvalue> eigenvalues = Spectrum.of(jacobian);
    if (eigenvalues.stream().noneMatch(e -> e.re() > 0)) {
      long zeros = eigenvalues.stream().filter(e -> e.modulus() == 0).count();
      boolean open =
          zeros > 0
              && settling.wasCurved()
              && zeros > structure.healthyTotals().among(active, setting).size();
      return open ? byPath(setting, start) : outcome;
    }
    int[] absent = Arrays.stream(susceptible).filter(i -> state[i] == 0).toArray();
    if (absent.length > 0) {
      Arrays.stream(absent).forEach(i -> state[i] = SEED);
      return settle(setting, state, new int[0])
          .withCaveat(
              "The model starts with nobody in "
                  + Undefined.list(structure.names(absent))
                  + ". The disease-free state is the one that a few there would grow to.");
    }
    return outcome.withCaveat(
        "The disease-free state is unstable even without infection, so R0 and the speed hold only while the population stays near it.");
  }

  private static Outcome<SteadyState> failure(Setting setting, double[] start, Settling settling) {
    Structure structure = setting.structure();
    double[] state = settling.state();
    double[] rates = settling.rates().values();
    int invalid =
        IntStream.range(0, rates.length)
            .filter(i -> !Double.isFinite(rates[i]))
            .findFirst()
            .orElse(settling.rates().jacobian().invalidRow());
    if (invalid >= 0) {
      return Outcome.undefined(
          Cause.INVALID_VALUE,
          "Without infection, the rate of "
              + structure.name(invalid)
              + " or its slope is not a finite number.");
    }
    int[] active = setting.counters().active();
    double large = 1e6 * Math.max(1, Dense.largest(start));
    int[] growing =
        Arrays.stream(active)
            .filter(i -> Math.abs(state[i]) > large && rates[i] * state[i] > 0)
            .toArray();
    int[] drained =
        Arrays.stream(active)
            .filter(
                i ->
                    structure.isCompartment(i)
                        && rates[i] < 0
                        && drainsWhenEmpty(setting, state, i))
            .toArray();
    String what = "the other states do not settle";
    if (growing.length > 0) {
      what =
          Undefined.list(structure.names(growing))
              + " would grow without bound. The effective reproduction number of a run needs no such state";
    } else if (drained.length > 0) {
      what = Undefined.list(structure.names(drained)) + " would turn negative";
    }
    return Outcome.undefined(
        Cause.NOT_SETTLING,
        "There is no steady disease-free state: without infection " + what + ".");
  }

  private static boolean drainsWhenEmpty(Setting setting, double[] state, int i) {
    double[] emptied = state.clone();
    emptied[i] = 0;
    return setting.structure().healthyFunctions().at(emptied, setting.given()).values()[i] < 0;
  }
}

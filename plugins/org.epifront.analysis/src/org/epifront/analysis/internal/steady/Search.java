package org.epifront.analysis.internal.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.linear.Dense;
import org.epifront.analysis.internal.system.Functions;
import org.epifront.analysis.internal.system.Origins;
import org.epifront.analysis.internal.system.Setting;
import org.epifront.analysis.internal.system.Totals;
import org.epifront.analysis.internal.system.Undefined;

/**
 * Looks for every non-negative equilibrium, on each of the {@link Supports} in turn. Newton's
 * method starts from where the dynamics settle, from seeded random states over many orders of
 * magnitude, and from the lines through the equilibria found so far, since saddles lie between
 * those.
 */
public final class Search {
  public static final int MOST_STATES = 200;
  private static final int MOST_EQUILIBRIA = 64;
  private static final int FEWEST_STARTS = 2;
  private static final int MOST_STARTS = 48;
  private static final double TRACE_SHARE = 1e-9;

  /** Roughly the operations that one iteration from each random start may take in all. */
  private static final double EFFORT = 6e6;

  private static final double[] ALONG_LINES = {0.5, 0.1, 0.9, 1e-2, 1e-4, 0.99, 1.02, 1.3, 3, -1};

  private final Setting setting;
  private final double[] scale;
  private final List<double[]> totals;
  private final List<double[]> found = new ArrayList<>();
  private final Set<BitSet> continua = new HashSet<>();
  private final Set<Integer> notIsolated = new HashSet<>();
  private final List<String> caveats = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private final int supportCount;
  private int starts;

  /** The disease-free state, if there is one, is the first that is found. */
  public Search(Setting setting, Optional<SteadyState> diseaseFree) {
    this.setting = setting;
    Undefined.limit("The search for equilibria", setting.structure().size(), MOST_STATES, "states");
    double[] reference = diseaseFree.map(SteadyState::toArray).orElse(setting.initial());
    scale = scale(setting, reference);
    requireFiniteRates();
    totals = Totals.of(setting.structure()).among(setting.counters().active(), setting);
    diseaseFree.ifPresent(state -> add(state.toArray()));
    Supports supports = new Supports(setting, scale, reference, totals);
    List<int[]> all =
        supports.all().stream()
            .filter(states -> canKeepTotals(states) && canBalance(states))
            .toList();
    supportCount = supports.all().size();
    all.forEach(states -> search(states, all.size()));
    // Where infection must end and the disease-free states form a surface, one stands for them all.
    if (!supports.isComplete()
        && !(continua.contains(new BitSet()) && supports.infectionMustEnd(this::cannotGrow))) {
      caveats.add(
          "There are too many ways for compartments to be empty to try them all, so equilibria on the boundary may be missing.");
    }
    if (found.size() >= MOST_EQUILIBRIA) {
      caveats.add("The search stopped after " + MOST_EQUILIBRIA + " equilibria.");
    }
  }

  /** Whether an equilibrium needs this state to be steady; a counter in no total need not be. */
  private boolean cannotGrow(int state) {
    return !setting.counters().contains(state)
        || EquilibriumList.allTotals(setting).stream()
            .anyMatch(w -> w[state] > 0 && Arrays.stream(w).allMatch(each -> each >= 0));
  }

  /** A typical size of each state: its own, or else that of the largest. */
  public static double[] scale(Setting setting, double[] reference) {
    double[] own =
        IntStream.range(0, reference.length)
            .mapToDouble(i -> Math.max(Math.abs(reference[i]), Math.abs(setting.initial()[i])))
            .toArray();
    double largest = Dense.largest(own) > 0 ? Dense.largest(own) : 1;
    return IntStream.range(0, own.length)
        .mapToDouble(i -> own[i] > 0 ? own[i] : setting.structure().isCompartment(i) ? largest : 1)
        .toArray();
  }

  private void requireFiniteRates() {
    double[] here = setting.rates(setting.probe()).values();
    double[] there = setting.rates(scale).values();
    for (int i = 0; i < scale.length; i++) {
      if (!Double.isFinite(scale[i]) || !(Double.isFinite(here[i]) || Double.isFinite(there[i]))) {
        throw new Undefined(
            Cause.INVALID_VALUE,
            "The initial value or the rate of "
                + setting.structure().name(i)
                + " is not a finite number.");
      }
    }
  }

  /** Counters have no meaningful value in these, but in the disease-free state. */
  public List<double[]> found() {
    return found;
  }

  public boolean isIsolated(int index) {
    return !notIsolated.contains(index);
  }

  /** Those without counters. */
  public List<double[]> totals() {
    return totals;
  }

  List<String> caveats() {
    return caveats;
  }

  String method() {
    return "Newton's method was started from "
        + starts
        + " states, spread over "
        + supportCount
        + (supportCount == 1 ? " pattern" : " patterns")
        + " of empty compartments and many orders of magnitude."
        + " That is a search, not a proof that no equilibrium is missing.";
  }

  private Face face(int[] states) {
    return new Face(setting, states, scale, totals);
  }

  /** False if a total that is not zero has none of its states here. */
  private boolean canKeepTotals(int[] states) {
    return totals.stream()
        .allMatch(
            w ->
                Dense.largest(Dense.select(w, states)) > 0 || Dense.dot(w, setting.initial()) == 0);
  }

  /** False if some compartment only ever loses, or only ever gains. */
  private boolean canBalance(int[] states) {
    int trials = 12;
    int[] oneSided = new int[scale.length];
    for (int trial = 0; trial < trials; trial++) {
      Functions.Values at = setting.rates(randomState(states, trial));
      double[] rates = at.values();
      double[] sizes = at.sizes();
      for (int i : states) {
        oneSided[i] += Math.abs(rates[i]) == sizes[i] ? (int) Math.signum(rates[i]) : 0;
      }
      int done = trial + 1;
      if (Arrays.stream(oneSided).noneMatch(count -> Math.abs(count) == done)) {
        return true;
      }
    }
    return !Arrays.stream(states).allMatch(setting.structure()::isCompartment);
  }

  private void search(int[] states, int among) {
    if (states.length == 0) {
      searchEmpty(face(states));
      return;
    }
    if (Face.isSteady(setting, randomState(states, 0))
        && continua.contains(infectedAmong(states))) {
      return;
    }
    Face face = face(states);
    int known = found.size();
    int budget = budget(states, among);
    for (double share : budget > 8 ? new double[] {0.3, 1e-3} : new double[] {0.3}) {
      Settling settling =
          new Settling(setting, setting.structure().functions(), seeded(states, share));
      settling.run(budget > 8 ? 150 : 60);
      tryFrom(face, states, settling.state(), false);
    }
    for (int k = 0; k < budget; k++) {
      tryFrom(face, states, randomState(states, k / 2), k % 2 == 0);
    }
    for (int b = known; b < found.size() && b < known + budget; b++) {
      for (int a = Math.max(0, b - budget / 2); a < b; a++) {
        for (int k = 0; k < Math.min(budget, ALONG_LINES.length); k++) {
          tryFrom(face, states, Dense.between(found.get(a), found.get(b), ALONG_LINES[k]), true);
        }
      }
    }
  }

  /** The number of random starts for one of so many sets of states. */
  private int budget(int[] states, int among) {
    double cost = Math.pow(states.length, 3) + 10.0 * setting.structure().functions().length();
    int most =
        Arrays.stream(states).allMatch(setting.structure()::isCompartment)
            ? MOST_STARTS
            : 4 * MOST_STARTS;
    if (setting.structure().infected().length > 0 && infectedAmong(states).isEmpty()) {
      most /= 2;
    }
    return (int) Math.max(FEWEST_STARTS, Math.min(most, EFFORT / (cost * among)));
  }

  private void searchEmpty(Face face) {
    double[] zero = new double[scale.length];
    face.solve(zero, false).ifPresent(this::add);
    if (!Dense.isFinite(setting.rates(zero).values())
        && Dense.largest(setting.rates(Supports.withTraces(zero)).values())
            < Math.sqrt(Supports.TRACE)) {
      caveats.add(
          "The state in which every compartment is empty is an equilibrium only as a limit: a rate is 0/0 there. It has no Jacobian, and is not listed.");
    }
  }

  private void tryFrom(Face face, int[] states, double[] start, boolean perHead) {
    setting.progress().checkCancelled();
    if (found.size() < MOST_EQUILIBRIA
        && Arrays.stream(states)
            .allMatch(i -> start[i] > 0 || !setting.structure().isCompartment(i))) {
      starts++;
      face.solve(start, perHead).ifPresent(this::add);
    }
  }

  /** A state in which a share of the population is infected, and the totals are about right. */
  private double[] seeded(int[] states, double share) {
    double[] state = new double[scale.length];
    int[][] origins = Origins.of(setting);
    for (int i : states) {
      double population = origins[i].length > 0 ? scale[origins[i][0]] : scale[i];
      state[i] =
          setting.structure().isInfected(i) || setting.initial()[i] == 0
              ? share * population
              : scale[i];
    }
    return withTotals(state, states);
  }

  private double[] randomState(int[] states, int round) {
    double[] state = new double[scale.length];
    double largest = Dense.largest(scale);
    double common = round % 4 == 3 ? Math.pow(10, random.nextDouble(-6, 8)) : 1;
    double spread =
        Math.pow(10, round % 2 == 0 ? random.nextDouble(0, 1.5) : random.nextDouble(-2, 4));
    for (int i : states) {
      if (setting.structure().isCompartment(i)) {
        state[i] =
            common
                * (round % 2 == 0 ? scale[i] : largest)
                * Math.pow(10, random.nextDouble(round % 3 == 0 ? -1.5 : -5, 0.7));
      } else {
        state[i] = scale[i] * random.nextDouble(-3, 3) * spread;
      }
    }
    return withTotals(state, states);
  }

  private double[] withTotals(double[] state, int[] states) {
    for (double[] weights : totals) {
      double factor = Dense.dot(weights, setting.initial()) / Dense.dot(weights, state);
      if (factor > 0 && Double.isFinite(factor)) {
        Arrays.stream(states).filter(i -> weights[i] != 0).forEach(i -> state[i] *= factor);
      }
    }
    return state;
  }

  /**
   * Where an outbreak neither grows nor shrinks, a number of cases too small to show in the other
   * rates passes for steady. That is a state without them.
   */
  private double[] withoutTraces(double[] state) {
    double[] cleared = state.clone();
    double least = TRACE_SHARE * Dense.largest(state);
    Arrays.stream(setting.structure().infected())
        .filter(i -> state[i] < least)
        .forEach(i -> cleared[i] = 0);
    return Face.isSteady(setting, cleared)
            && Face.isSteady(setting, Dense.between(state, cleared, 0.5))
        ? cleared
        : state;
  }

  /** Two equilibria are one if the point between them is steady too. */
  private void add(double[] solution) {
    double[] state = withoutTraces(solution);
    for (double[] other : found) {
      if (Face.isSteady(setting, Dense.between(state, other, 0.5))
          && Face.isSteady(setting, Dense.between(state, other, 0.29))) {
        return;
      }
    }
    if (!Continuum.passesThrough(setting, state, scale, totals)) {
      found.add(state);
      return;
    }
    if (continua.add(infectedAmong(Supports.of(setting, state).stream().toArray()))) {
      notIsolated.add(found.size());
      found.add(state);
    }
  }

  private BitSet infectedAmong(int[] states) {
    BitSet infected = new BitSet();
    Arrays.stream(states).filter(setting.structure()::isInfected).forEach(infected::set);
    return infected;
  }
}

package org.epifront.analysis.internal.invasion;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.equilibrium.EquilibriumList;
import org.epifront.analysis.internal.system.Growth;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Sentences;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Lazy;
import org.epifront.numerics.Tolerances;

/**
 * Invasion of a population that grows or dies out exponentially. It has two thresholds: one for the
 * number of cases to grow, and one for their share of the population to grow.
 */
public final class GrowingPopulation {
  private final OdeProblem numbers;
  private final OdeProblem proportions;
  private final SteadyState diseaseFree;
  private final Map<String, Double> rates;

  private GrowingPopulation(Growth growth, OdeProblem numbers) {
    this.numbers = numbers;
    proportions = growth.proportions(numbers);
    Outcome<SteadyState> shares = DiseaseFree.find(proportions);
    diseaseFree =
        shares.value().orElseThrow(() -> new Undefined(Cause.NOT_SETTLING, shares.reason()));
    rates = growth.rates(proportions, diseaseFree.toArray());
  }

  /** Empty unless, without infection, some population changes in size while its shares settle. */
  public static Optional<GrowingPopulation> of(OdeProblem problem) {
    return Undefined.orValue(() -> Growth.of(problem)).value().flatMap(all -> of(all, problem));
  }

  private static Optional<GrowingPopulation> of(Growth growth, OdeProblem problem) {
    return growth.isEmpty() || problem.growth().isPresent()
        ? Optional.empty()
        : Undefined.orValue(() -> new GrowingPopulation(growth, problem))
            .value()
            .filter(found -> found.rates.values().stream().anyMatch(rate -> rate != 0))
            .filter(GrowingPopulation::keepsItsSusceptibles);
  }

  /** Hosts that their vectors outgrow have no share of the whole in the end, and no threshold. */
  private boolean keepsItsSusceptibles() {
    return Arrays.stream(new DiseaseFree(proportions).susceptible)
        .allMatch(i -> diseaseFree.values().get(i) > 0 || proportions.initial()[i] == 0);
  }

  /**
   * A result of the disease-free state at values near those of a problem; NaN if there is none.
   * Where births equal deaths, a change in either leaves no steady state. A few cases still grow at
   * a definite rate then, whatever the size of the population, so its proportions stand in.
   */
  public static ToDoubleFunction<OdeProblem> near(
      OdeProblem problem, BiFunction<OdeProblem, SteadyState, Outcome<Double>> result) {
    var growth = new Lazy<>(() -> Undefined.orValue(() -> Growth.of(problem)).value());
    return other ->
        Undefined.attempt(() -> DiseaseFree.find(other).flatMap(at -> result.apply(other, at)))
            .value()
            .or(
                () ->
                    growth
                        .get()
                        .flatMap(all -> of(all, other))
                        .flatMap(
                            found ->
                                Undefined.attempt(() -> result.apply(other, found.diseaseFree))
                                    .value()))
            .orElse(Double.NaN);
  }

  /**
   * For a population that is steady until infection comes, as when births equal natural deaths: the
   * proportions at which infection stays while the size changes, in words.
   */
  public static List<String> lastingInfection(OdeProblem problem) {
    Growth growth = Growth.of(problem);
    if (growth.isEmpty()
        || growth.rates(problem, problem.probe()).values().stream().allMatch(rate -> rate == 0)) {
      return List.of();
    }
    OdeProblem shares = growth.proportions(problem);
    List<Equilibrium> all =
        EquilibriumList.of(shares, DiseaseFree.find(shares).value()).get().all();
    return EquilibriumList.stable(all, Equilibrium.Kind.ENDEMIC).stream()
        .map(point -> lasting(shares, point.state(), growth.rates(shares, point.state().toArray())))
        .toList();
  }

  private static String lasting(OdeProblem shares, SteadyState state, Map<String, Double> rates) {
    List<String> values =
        Arrays.stream(shares.counters().active())
            .mapToObj(
                i -> Sentences.of("%s = %s", shares.structure().name(i), state.values().get(i)))
            .toList();
    return Sentences.of(
        "There is no endemic state in numbers, but infection stays: the proportions settle at %s, while %s.",
        values, course(rates));
  }

  public OdeProblem proportions() {
    return proportions;
  }

  private Optional<Double> ofCases() {
    return Undefined.attempt(() -> NextGeneration.at(numbers, diseaseFree).r0()).value();
  }

  /** Such as "Without infection S + I grows exponentially, at the rate 0.02". */
  public String course() {
    return Sentences.of("Without infection %s", course(rates));
  }

  private static List<String> course(Map<String, Double> rates) {
    return rates.entrySet().stream()
        .filter(e -> e.getValue() != 0)
        .map(
            e ->
                Sentences.of(
                    "%s %s exponentially, at the rate %s",
                    e.getKey(), e.getValue() > 0 ? "grows" : "dies out", Math.abs(e.getValue())))
        .toList();
  }

  /** What must be said beside the threshold of the proportions. */
  public String caveat(double threshold) {
    return course()
        + ". This is the threshold of the proportions: above 1, the infected share grows."
        + ofCases()
            .filter(cases -> Math.abs(cases - threshold) > Tolerances.SAME_VALUE * threshold)
            .map(
                cases ->
                    Sentences.of(
                        " The threshold for the number of cases to grow is another, and is %s here.",
                        cases))
            .orElse("");
  }
}

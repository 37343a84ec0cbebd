package org.epifront.simulation.stochastic;

import static org.epifront.simulation.ode.Runs.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Stochastic;
import org.epifront.testing.Models;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Estimates must lie within four standard errors of the exact values. */
class EnsembleTest {
  private static final String SIR =
      "compartments S, I, R infected I flow S -> I : 2*S*I/(S + I + R) flow I -> R : I initial S = %s, I = %s";

  private static EnsembleResult run(String statements, String settings, int threads) {
    Model model =
        Models.parse("model M " + statements + " stochastic s { seed 7 " + settings + " }");
    return Ensemble.run(model, (Stochastic) model.experiments().get(0), threads, Progress.NONE);
  }

  private static EnsembleResult run(String statements, String settings) {
    return run(statements, settings, 1);
  }

  /** At the last time. The error of a variance is taken as that of a somewhat skewed sample. */
  private static void assertMoments(
      EnsembleResult result, String name, double mean, double variance) {
    int last = result.times().size() - 1;
    int runs = result.experiment().runs();
    assertEquals(
        mean, result.band(name).mean()[last], 4 * Math.sqrt(variance / runs), "mean of " + name);
    assertEquals(
        variance,
        result.band(name).variance()[last],
        4 * variance * Math.sqrt(3.0 / runs),
        "variance of " + name);
  }

  @ParameterizedTest
  @CsvSource({"gillespie, 1000, 1", "gillespie, 1000, 3", "tau_leaping, 1e6, 2"})
  void earlyExtinctionIsThatOfABranchingProcess(String method, String people, int cases) {
    EnsembleResult result =
        run(SIR.formatted(people, cases), "time 0 .. 60 every 30 runs 2000 method " + method);
    Extinction extinction = result.extinction().orElseThrow();
    double exact = Math.pow(0.5, cases);
    assertEquals(exact, extinction.early().value(), 4 * Math.sqrt(exact * (1 - exact) / 2000));
    assertEquals(1, extinction.byEnd().value());
    assertEquals(
        result.band("R").mean()[2] - cases,
        result.finalSizes().stream().mapToLong(n -> n).average().orElseThrow(),
        1e-6);
  }

  @ParameterizedTest
  @CsvSource({"gillespie, 10", "tau_leaping, 10", "tau_leaping, 100000"})
  void birthAndDeathHaveTheirExactMoments(String method, int start) {
    EnsembleResult result =
        run(
            "compartments x flow -> x : x flow x -> : 0.5*x initial x = " + start,
            "time 0 .. 3 every 3 runs 4000 method " + method);
    double growth = Math.exp(1.5);
    assertMoments(result, "x", start * growth, start * 3 * growth * (growth - 1));
  }

  @Test
  void leapsKeepTheVarianceOfASteadyState() {
    assertMoments(
        run(
            "compartments x flow -> x : 1e6 flow x -> : x initial x = 1e6",
            "time 0 .. 10 every 10 runs 2000 method tau_leaping"),
        "x",
        1e6,
        1e6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gillespie", "tau_leaping"})
  void ratesThatDependOnTimeGivePoissonCounts(String method) {
    EnsembleResult result =
        run(
            """
            compartments a, b, c
            flow -> a : 3*(1 + sin(t))
            flow -> b : if(t > 4 and t < 4.0001, 5e5, 0)
            flow -> c : 2000*exp(-((t - 7)/0.01)^2)""",
            "time 0 .. 10 every 10 runs 1500 method " + method);
    double seasonal = 3 * (11 - Math.cos(10));
    assertMoments(result, "a", seasonal, seasonal);
    assertMoments(result, "b", 50, 50);
    assertMoments(result, "c", 20 * Math.sqrt(Math.PI), 20 * Math.sqrt(Math.PI));
  }

  @Test
  void leapsNeverGoNegativeAndKeepTheTotal() {
    EnsembleResult result =
        run(
            "compartments S, V flow S -> V : if(S > 0, 1e5, 0) flow S -> V : 50*S let low = min(S, 0) let all = S + V initial S = 20000",
            "time 0 .. 1 every 0.01 runs 200 method tau_leaping");
    assertTrue(Arrays.stream(result.band("low").mean()).allMatch(x -> x == 0));
    assertTrue(Arrays.stream(result.band("all").mean()).allMatch(x -> x == 20000));
    assertEquals(20000, result.band("V").mean()[100]);
  }

  @Test
  void quantilesAreThoseOfTheDistribution() {
    Band band = run("compartments x flow -> x : 100", "time 0 .. 1 every 1 runs 4000").band("x");
    for (double level : Band.LEVELS) {
      assertEquals(
          new PoissonDistribution(100).inverseCumulativeProbability(level),
          band.quantile(level)[1],
          1.5);
    }
  }

  @Test
  void eventsFireOnCountsAndOnTheClock() {
    EnsembleResult result =
        run(
            """
            compartments x, y, S, V parameter a = 100 parameter b = 10
            flow -> x : a flow -> y : b flow S -> V : 0*S initial S = 5
            event full when x >= 7 { a = 0 }
            event late when t > 2.5 + 0*x { b = 0 }
            event jab at 1 { S = 0.7*S, V = V + 0.3*S }
            let all = S + V""",
            "time 0 .. 5 every 5 runs 2000");
    assertMoments(result, "x", 7, 0);
    assertMoments(result, "y", 25, 25);
    assertMoments(result, "S", 3.5, 0.25);
    assertMoments(result, "all", 5, 0);
    assertTrue(result.notes().get(0).contains("rounded"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gillespie", "tau_leaping"})
  void theNumberOfThreadsChangesNothing(String method) {
    String settings = "time 0 .. 20 runs 50 method " + method;
    EnsembleResult one = run(SIR.formatted(5000, 3), settings, 1);
    EnsembleResult four = run(SIR.formatted(5000, 3), settings, 4);
    assertEquals(one.finalSizes(), four.finalSizes());
    assertArrayEquals(one.band("I").variance(), four.band("I").variance());
  }

  @Test
  void aRunThatIsTooShortSaysSo() {
    assertTrue(
        run(SIR.formatted(1000, 1), "time 0 .. 0.5 runs 200")
            .notes()
            .get(0)
            .contains("neither died out"));
  }

  @Test
  void whatCannotBeRunIsRefused() {
    String briefly = "time 0 .. 100 runs 10";
    assertFails(
        () -> run("compartments x x' = -x initial x = 5", briefly),
        "not-stochastic",
        "`x` has an equation");
    assertFails(() -> run(SIR.formatted(0.99, 1), briefly), "not-stochastic", "`S` starts at 0.99");
    assertFails(
        () -> run("compartments x flow x -> : 1 initial x = 3", briefly),
        "not-stochastic",
        "`x ->`",
        "is empty");
    assertFails(
        () -> run("compartments x flow -> x : 2.5 - x", briefly), "not-stochastic", "rate of -0.5");
    assertFails(() -> run(SIR.formatted("8e9", 10), briefly), "too-many-jumps", "tau_leaping");
    assertFails(
        () -> run("compartments x flow -> x : x initial x = 50", briefly + " method tau_leaping"),
        "blow-up",
        "`x`");
    assertFails(
        () -> run(SIR.formatted(10, 1), "time 0 .. 100 every 0.01 runs 10000"),
        "too-large",
        "lower `runs`");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 9.9, 10, 47.5, 3000})
  void poissonDrawsHaveThePoissonDistribution(double mean) {
    SplittableRandom random = new SplittableRandom(1);
    int draws = 100_000;
    int[] counts = new int[5000];
    IntStream.range(0, draws).forEach(i -> counts[(int) Poisson.draw(mean, random)]++);
    PoissonDistribution exact = new PoissonDistribution(mean);
    double gap = 0;
    for (int k = 0; k < counts.length; k++) {
      gap += (double) counts[k] / draws - exact.probability(k);
      assertEquals(0, gap, 1.95 / Math.sqrt(draws), "at " + k);
    }
  }

  /** The limits are those of R's {@code prop.test(30, 100, correct = FALSE)}. */
  @Test
  void aProportionHasItsWilsonInterval() {
    assertEquals(0.2189489, new Proportion(30, 100).lower(), 1e-7);
    assertEquals(0.3958485, new Proportion(30, 100).upper(), 1e-7);
  }
}

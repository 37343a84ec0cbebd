package org.epifront.simulation.ode;

import static org.epifront.simulation.ode.Runs.assertClose;
import static org.epifront.simulation.ode.Runs.assertFollows;
import static org.epifront.simulation.ode.Runs.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.Scenario;
import org.epifront.model.experiment.Simulation;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccuracyTest {
  @ParameterizedTest
  @ValueSource(strings = {"mers", "ebola", "covid-sear", "covid-seirs", "covid-reinfection"})
  void papersAgreeWithIndependentRuns(String paper) throws IOException {
    Model model = Models.example(paper + ".epi");
    JsonObject expected =
        JsonParser.parseString(
                Files.readString(Repository.resource("papers/" + paper + ".expected.json")))
            .getAsJsonObject();
    int compared = compare(model, expected);
    for (Scenario scenario : model.scenarios()) {
      compared +=
          compare(
              model.with(scenario),
              expected.getAsJsonObject("scenarios").getAsJsonObject(scenario.name()));
    }
    assertTrue(compared > 0);
  }

  private static int compare(Model model, JsonObject expected) {
    int compared = 0;
    for (Map.Entry<String, JsonElement> entry :
        expected.getAsJsonObject("simulations").entrySet()) {
      Trajectory run =
          OdeRun.run(
              model, (Simulation) model.experiment(entry.getKey()).orElseThrow(), Progress.NONE);
      for (JsonElement point : entry.getValue().getAsJsonArray()) {
        int row =
            Arrays.binarySearch(
                run.times().toArray(), point.getAsJsonObject().get("t").getAsDouble());
        for (Series state : run.states()) {
          assertEquals(
              point.getAsJsonObject().get(state.name()).getAsDouble(),
              state.value(row),
              1e-7 * state.peak().value(),
              state.name());
          compared++;
        }
      }
    }
    return compared;
  }

  @Property(tries = 25, seed = "1")
  void logisticGrowthIsRightAtAnyScale(
      @ForAll @IntRange(min = -3, max = 10) int capacity,
      @ForAll @IntRange(min = 1, max = 14) int seed) {
    Trajectory run =
        run(
            "compartments x parameter K = 1e%d x' = x*(1 - x/K) initial x = K/1e%d"
                .formatted(capacity, seed),
            "0 .. 50 every 0.5");
    assertFollows(
        run,
        "x",
        t -> Math.pow(10, capacity) / (1 + (Math.pow(10, seed) - 1) * Math.exp(-t)),
        1e-8);
  }

  @Test
  void anOscillatorKeepsItsPhaseOverManyPeriods() {
    Trajectory run = run("variables x, v x' = v v' = -x initial x = 1", "0 .. 1000 every 0.7");
    assertFollows(run, "x", Math::cos, 1e-7);
    assertFalse(run.effort().stiff());
  }

  @Test
  void anOutbreakRegrowsOnTimeFromATinyValue() {
    Trajectory run =
        run("compartments I I' = if(t < 200, -1, 1)*I initial I = 1e9", "0 .. 400 every 1");
    assertFollows(run, "I", t -> 1e9 * Math.exp(Math.abs(t - 200) - 200), 1e-7);
  }

  @Test
  void regrowthSurvivesTheStiffMethod() {
    Trajectory run =
        run(
            "compartments I, F I' = (t - 20)/5*I F' = 1e6*(I - F) initial I = 1, F = 1",
            "0 .. 40 every 1");
    assertTrue(run.effort().stiff());
    assertFollows(run, "I", t -> Math.exp(t * (t - 40) / 10), 1e-7);
  }

  @Test
  void aLongChainFillsFromZero() {
    Trajectory run =
        run(
            "index k = 1 .. 40 compartments E[k] flow E[k] -> E[k + 1] : 2 per capita initial E[1] = 8e9",
            "0 .. 40 every 0.5");
    double factorial = IntStream.rangeClosed(1, 29).asDoubleStream().reduce(1, (a, b) -> a * b);
    assertFollows(
        run, "E[30]", t -> 8e9 * Math.pow(2 * t, 29) * Math.exp(-2 * t) / factorial, 1e-8);
    assertFollows(run, "E", t -> 8e9, 1e-13);
    assertEquals(14.5, run.series("E[30]").peak().time(), 1e-6);
  }

  @Test
  void aStateThatSinksIntoRoundingNoiseDoesNotStallTheRun() {
    Trajectory run = run("variables x, y x' = 1 - x y' = (1 - x) - 2*y", "0 .. 500 every 1");
    assertFollows(run, "y", t -> Math.exp(-t) - Math.exp(-2 * t), 1e-8);
    assertTrue(run.effort().explicitSteps() < 2000, run.effort().toString());
  }

  @Test
  void aStateCanReachZeroInAFiniteTime() {
    Trajectory run = run("compartments x flow x -> : sqrt(x) initial x = 1", "0 .. 5 every 0.1");
    assertFollows(run, "x", t -> Math.pow(Math.max(0, 1 - t / 2), 2), 1e-8);
  }

  @Test
  void underflowOfAnInfectionIsReported() {
    Trajectory run = run("compartments I infected I flow I -> : I initial I = 1", "0 .. 1000");
    assertEquals(0, run.series("I").last());
    assertTrue(run.notes().get(0).contains("`I` fell below 1e-280"), run.notes().toString());
  }

  @Test
  void peakAndFinalSizeOfTheSirModelMatchTheirFormulas() {
    Trajectory run =
        run(
            """
            compartments S, I, R infected I
            flow S -> I : 0.5*S*I/1000 flow I -> R : 0.2*I
            let incidence = 0.5*S*I/1000
            initial S = 999, I = 1""",
            "0 .. 400 every 50 date \"2020-02-20\"");
    Peak peak = run.series("I").peak();
    assertClose(1000 - 400 + 400 * Math.log(400 / 999.0), peak.value(), 1e-9);
    assertTrue(peak.interior());
    double escaped = 0;
    for (int i = 0; i < 200; i++) {
      escaped = 999 * Math.exp(-(1000 - escaped) / 400);
    }
    assertClose(999 - escaped, run.finalSize().orElseThrow(), 1e-9);
    assertEquals(new Peak(0, 999, false), run.series("S").peak());
    assertEquals(400, run.series("R").peak().time());
    assertTrue(run.series("incidence").peak().time() < peak.time());
    assertEquals(LocalDate.of(2020, 3, 1), run.date(10.2).orElseThrow());
    Series reproduction = run.reproduction().orElseThrow();
    assertClose(999 / 400.0, reproduction.value(0), 1e-9);
    assertClose(escaped / 400, reproduction.last(), 1e-8);
  }

  @Test
  void theReproductionNumberOfALargeModelIsInterpolatedButKeepsItsPulses() {
    Trajectory run =
        run(
            """
            index g = 1 .. 101 compartments S[g], I[g] infected I
            flow S -> I : if(t > 100.5 and t < 101.5, 5, 0.5)*S*I flow I -> : 0.2*I
            initial S = 1, I = 1e-5""",
            "0 .. 200 every 1");
    for (int row = 0; row <= 200; row++) {
      assertClose(
          (row == 101 ? 25 : 2.5) * run.series("S[1]").value(row),
          run.reproduction().orElseThrow().value(row),
          2e-4);
    }
    assertTrue(run.notes().get(0).contains("interpolated"));
  }

  @Test
  void aModelInEquationsHasAFinalSizeToo() {
    Trajectory run =
        run(
            "compartments S, I infected I S' = -S*I I' = S*I - I initial S = 2, I = 0.01",
            "0 .. 50");
    assertClose(2 - run.series("S").last(), run.finalSize().orElseThrow(), 1e-9);
  }

  @Test
  void theHighestOfManyPeaksIsFound() {
    Trajectory run =
        run(
            "variables x, v x' = v v' = -x let y = x*(1 - 1e-7*(t - 50.5*pi)^2) initial v = 1",
            "0 .. 300 every 100");
    assertEquals(50.5 * Math.PI, run.series("y").peak().time(), 1e-6);
  }

  @Test
  void aPlateauHasNoTurningPoint() {
    Trajectory run =
        run(
            "compartments S, I flow S -> I : 0.5*S*I/(S + I) flow I -> S : 0.25*I initial S = 8e9, I = 1",
            "0 .. 400 every 100");
    assertEquals(new Peak(400, run.series("I").last(), false), run.series("I").peak());
  }

  @Test
  void aLetValueMayPeakAtAKinkOrAJump() {
    Trajectory result =
        Runs.run(
            "model M variables x x' = 1 let kink = 10 - abs(x - 3.3) let jump = if(x < 6.21, x, 0) let spike = exp(-1e4*(x - 7)^2)",
            "0 .. 10 every 1");
    assertEquals(10, result.series("kink").peak().value(), 1e-8);
    assertEquals(3.3, result.series("kink").peak().time(), 1e-8);
    assertEquals(6.21, result.series("jump").peak().value(), 1e-8);
    assertEquals(1, result.series("spike").peak().value(), 1e-8);
  }
}

package org.epifront.simulation.wave;

import static org.epifront.simulation.wave.Runs.FISHER;
import static org.epifront.simulation.wave.Runs.SIR;
import static org.epifront.simulation.wave.Runs.plan;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.experiment.TimeRange;
import org.epifront.model.experiment.Wave;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;

class WavePlanTest {
  private static final String STEP = " start u = 1 where x < 5 start u = 0";

  private static String code(String statements, String block) {
    return assertThrows(
            ModelException.class,
            () -> plan(statements, block.contains("start") ? block : block + " start initial"))
        .diagnostic()
        .code();
  }

  @Test
  void theSafeStepCountsTheReactionAndBothAxes() {
    String time = " time 0 .. 9 step 0.125" + STEP;
    WavePlan line = plan(FISHER, "space x = 0 .. 50 step 0.5" + time);
    assertEquals(1.0 / 9, line.limit().step(), 1e-9);
    assertEquals(0.125, line.limit().diffusionOnly(), 1e-12);
    assertFalse(line.isSafe());
    assertEquals(
        1.0 / 11,
        plan(FISHER, "space x = 0 .. 50 step 0.5 space y = 0 .. 9 step 1" + time).limit().step(),
        1e-9);
  }

  @Test
  void theSafeStepCoversEventsAndPlaces() {
    String block = "space x = 0 .. 50 step 1 time 0 .. 9 start u = 1";
    assertEquals(
        1e-3,
        plan("compartments u\nparameter k = 1\nu' = -k*u\nevent e at 5 { k = 1000 }", block)
            .limit()
            .step(),
        1e-12);
    assertEquals(
        1e-3,
        plan("compartments u\nu' = -if(x > 30 and x < 32, 1000, 1)*u", block).limit().step(),
        1e-12);
    assertEquals(
        1e-3,
        plan("compartments u\nu' = -if(t > 4 and t < 4.5, 1000, 1)*u", block).limit().step(),
        1e-12);
  }

  @Test
  void aFastExchangeIsLimitedByBothDirections() {
    WavePlan plan =
        plan(
            "variables a, b\na' = 100*b\nb' = -100*a - 200*b",
            "space x = 0 .. 9 step 1 time 0 .. 1 start a = x");
    assertEquals(1.0 / 200, plan.limit().step(), 1e-9);
  }

  @Test
  void chosenStepsAreSafeAndAccurate() {
    for (String name : List.of("mers.epi", "ebola.epi", "covid-seirs.epi")) {
      Model model = Models.example(name);
      Wave given =
          model.experiments().stream()
              .filter(Wave.class::isInstance)
              .map(Wave.class::cast)
              .findFirst()
              .orElseThrow();
      Wave.Axis x = given.axes().get(0);
      TimeRange t = given.time();
      Wave open =
          new Wave(
              "open",
              List.of(new Wave.Axis("x", x.from(), x.to(), null, x.lower(), x.upper(), x.span())),
              new TimeRange(t.from(), t.to(), null, null, t.span()),
              given.starts(),
              null,
              Wave.Method.FTCS,
              given.span());
      WavePlan plan = WavePlan.of(model, open);
      assertTrue(plan.isSafe() && !plan.isStiff() && WavePlan.of(model, given).isSafe(), name);
      assertEquals(
          1, plan.gridSpeed().get().speed() / plan.theorySpeed().get().speed(), 0.003, name);
    }
  }

  @Test
  void theReachFollowsTheFrontInEitherDirection() {
    Reach right =
        plan(FISHER, "space x = 0 .. 100 step 0.1 time 0 .. 40" + STEP).reach().orElseThrow();
    assertEquals(85, right.end(), 0.5);
    assertFalse(right.leaves());
    Reach left =
        plan(
                FISHER,
                "space x = 0 .. 100 step 0.1 time 0 .. 40 start u = 1 where x > 70 start u = 0")
            .reach()
            .orElseThrow();
    assertEquals(35, left.arrival(), 0.2);
    assertTrue(left.leaves());
  }

  @Test
  void aSmallSeedInALargePlaneIsFound() {
    WavePlan plan =
        plan(
            SIR,
            "space x = 0 .. 500 step 0.5 space y = 0 .. 500 step 0.5 time 0 .. 50 start S = 2.5, I = 1 where (x - 16)^2 + (y - 211)^2 < 1 start S = 2.5");
    assertEquals(4, plan.theorySpeed().get().speed(), 1e-9);
    assertEquals(216, plan.reach().orElseThrow().end(), 8);
  }

  @Test
  void stepsAreFittedToTheirRanges() {
    WavePlan plan =
        plan(FISHER, "space x = 0 .. 10 step 0.3 time 0 .. 1 step 0.03 every 0.4" + STEP);
    assertEquals(34, plan.grid().nx());
    assertEquals(0.4 / 14, plan.step(), 1e-15);
    assertArrayEquals(new double[] {0, 0.4, 0.8, 1}, plan.times());
  }

  @Test
  void eachPlaceStartsFromItsOwnEquilibrium() {
    String model =
        "compartments S, I\ninfected I\nflow -> S : 1 + x\nflow S -> I : 3*S*I\nflow S, I -> : 1 per capita";
    double[][] start =
        plan(
                model,
                "space x = 0 .. 2 step 0.5 time 0 .. 1 start endemic where x < 1 start disease_free")
            .startFields(Progress.NONE);
    assertArrayEquals(new double[] {1.0 / 3, 1.0 / 3, 2, 2.5, 3}, start[0], 1e-9);
    assertArrayEquals(new double[] {2.0 / 3, 7.0 / 6, 0, 0, 0}, start[1], 1e-9);
  }

  @Test
  void badBlocksAreRefusedWithTheirCode() {
    assertEquals("too-large", code(FISHER, "space x = 0 .. 1e9 step 0.001 time 0 .. 1"));
    assertEquals("too-large", code(FISHER, "space x = 0 .. 1 time 0 .. 1e9 step 1e-3"));
    assertEquals("too-large", code(FISHER, "space x = 0 .. 1 time 0 .. 1 every 1e-9"));
    assertEquals("bad-range", code(FISHER, "space x = 1 .. 0 time 0 .. 1"));
    assertEquals("bad-range", code(FISHER, "space x = 0 .. 1 step 1 time 0 .. 1"));
    assertEquals("bad-range", code(FISHER, "space x = 0 .. 1 time 0 .. 1 step 0"));
    assertEquals("negative-initial", code(FISHER, "space x = 0 .. 9 time 0 .. 1 start u = 5 - x"));
    assertEquals("not-finite", code(FISHER, "space x = 0 .. 9 time 0 .. 1 start u = 1/x"));
    assertEquals(
        "negative-diffusion", code(SIR + "diffusion S = 5 - x", "space x = 0 .. 9 time 0 .. 1"));
    assertEquals("no-endemic-state", code(SIR, "space x = 0 .. 9 time 0 .. 1 start endemic"));
  }

  @Test
  void aSeedBetweenTheChosenPointsIsKnownToMatchNone() {
    String block = "space x = 0 .. 1000 time 0 .. 9 start u = 1 where 500.01 < x < %s start u = 0";
    assertEquals(Optional.of(false), Runs.plan(Runs.FISHER, block.formatted("500.05")).matches(0));
    assertEquals(Optional.of(true), Runs.plan(Runs.FISHER, block.formatted("500.3")).matches(0));
  }

  @Test
  void fastGrowthOfTheHostIsNoSignOfAPushedFront() {
    WavePlan plan =
        Runs.plan(
            "compartments S, I infected I S' = 100*S*(1 - S) - 2*S*I I' = 2*S*I - I diffusion I = 1 initial S = 1",
            "space x = 0 .. 200 time 0 .. 80 start S = 0.01, I = 0.1 where x < 5 start initial");
    assertEquals(0.2, plan.accurateSpaceStep());
  }
}

package org.epifront.simulation.wave;

import static org.epifront.simulation.wave.Runs.FISHER;
import static org.epifront.simulation.wave.Runs.SIR;
import static org.epifront.simulation.wave.Runs.assertNote;
import static org.epifront.simulation.wave.Runs.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class FrontTest {
  private static final String LONG = "space x = 0 .. 250 step 0.25 time 0 .. 100 step 0.02 ";
  private static final String SEED = "start S = 1, I = 0.1 where x < 5 start S = 1";

  private static void assertPulled(WaveResult result) {
    Speeds speeds = result.speeds();
    assertTrue(speeds.settled(), () -> speeds + " " + result.notes());
    assertEquals(Speeds.Regime.PULLED, speeds.regime());
    assertEquals(1, speeds.measured().orElseThrow() / speeds.grid().orElseThrow(), 0.003);
  }

  @Test
  void aClosedEpidemicTravelsAsAPulse() {
    WaveResult result = run(SIR, LONG + SEED);
    assertPulled(result);
    assertTrue(result.front().pulse());
    assertEquals(Front.Fate.TRAVELLING, result.front().fate());
    assertEquals(2, result.speeds().theory().orElseThrow(), 1e-9);
  }

  @Test
  void uninfectedStatesCanBeTracked() {
    assertPulled(run(SIR, LONG + SEED + " track S"));
    assertPulled(run(SIR, LONG + SEED + " track R"));
  }

  @Test
  void theTheoryIsThatOfThePopulationAhead() {
    WaveResult result =
        run(
            SIR,
            "space x = 0 .. 250 step 0.2 time 0 .. 50 step 0.005 start S = 2.5, I = 0.1 where x < 5 start S = 2.5");
    assertEquals(4, result.speeds().theory().orElseThrow(), 1e-9);
    assertPulled(result);
    assertNote("starts ahead of the front", result);
  }

  @Test
  void aFrontThatMovesLeftHasTheSameSpeed() {
    WaveResult left = run(FISHER, LONG + "start u = 1 where x > 245 start u = 0");
    WaveResult right = run(FISHER, LONG + "start u = 1 where x < 5 start u = 0");
    assertEquals(-1, left.front().direction());
    assertPulled(left);
    assertEquals(
        right.speeds().measured().orElseThrow(), left.speeds().measured().orElseThrow(), 1e-9);
  }

  @Test
  void aFrontIsFollowedAcrossAPeriodicEnd() {
    WaveResult result =
        run(
            FISHER,
            "space x = 0 .. 400 step 0.25 time 0 .. 80 step 0.02 boundary periodic start u = 1 where abs(x - 350) < 3 start u = 0");
    assertPulled(result);
    double[] positions = result.front().positions();
    assertTrue(positions[positions.length - 1] > 490);
  }

  @Test
  void aShortRunIsNotSettledAndGivesThePlainSlope() {
    WaveResult result =
        run(FISHER, "space x = 0 .. 50 step 0.25 time 0 .. 10 start u = 1 where x < 5 start u = 0");
    assertFalse(result.speeds().settled());
    assertEquals(2 - 1.5 / 7.5, result.speeds().measured().orElseThrow(), 0.1);
    assertNote("had not settled", result);
  }

  @Test
  void aPushedFrontHasTheSpeedOfHadelerAndRothe() {
    for (double a : new double[] {4, 8}) {
      WaveResult result =
          run(
              "compartments u\ninfected u\nu' = u*(1 - u)*(1 + " + a + "*u)\ndiffusion u = 1",
              "space x = 0 .. 180 step 0.1 time 0 .. 60 step 0.001 start u = 1 where x < 5 start u = 0");
      assertEquals((a + 2) / Math.sqrt(2 * a), result.speeds().measured().orElseThrow(), 0.005);
      assertEquals(Speeds.Regime.PUSHED, result.speeds().regime());
      assertTrue(result.speeds().settled());
      assertNote("lower bound", result);
    }
  }

  @Test
  void aBistableFrontAdvancesRetreatsOrStands() {
    for (double a : new double[] {0.25, 0.7, 0.5}) {
      WaveResult result =
          run(
              "variables u\nu' = u*(1 - u)*(u - " + a + ")\ndiffusion u = 1",
              "space x = 0 .. 120 step 0.25 time 0 .. 80 start u = 1 where x < 50 start u = 0");
      if (a == 0.5) {
        assertEquals(Front.Fate.STOPPED, result.front().fate());
      } else {
        assertEquals(Math.sqrt(2) * (0.5 - a), result.speeds().measured().orElseThrow(), 1e-3);
        assertTrue(result.speeds().settled());
      }
    }
  }

  @Test
  void aModelWithoutInfectedStatesGetsTheSpeedOfItsTrackedOne() {
    assertPulled(
        run(FISHER.replace("infected u", ""), LONG + "start u = 1 where x < 5 start u = 0"));
  }

  @Test
  void aCircularFrontIsMeasuredAlongItsRadius() {
    WaveResult result =
        run(
            FISHER,
            "space x = 0 .. 130 step 0.5 space y = 0 .. 130 step 0.5 time 0 .. 60 step 0.04 every 60 start u = 1 where x^2 + y^2 < 9 start u = 0");
    assertTrue(result.front().circular());
    assertPulled(result);
  }

  @Test
  void aStraightFrontInAPlaneMatchesTheLine() {
    String rest = "time 0 .. 60 step 0.04 every 60 start u = 1 where y < 3 start u = 0";
    WaveResult plane = run(FISHER, "space x = 0 .. 5 step 1 space y = 0 .. 140 step 0.5 " + rest);
    WaveResult line = run(FISHER, "space y = 0 .. 140 step 0.5 " + rest);
    assertEquals(1, plane.front().axis());
    assertFalse(plane.front().circular());
    assertEquals(
        line.speeds().measured().orElseThrow(), plane.speeds().measured().orElseThrow(), 1e-3);
  }

  @Test
  void aDirichletEndCanBeTheOnlySource() {
    WaveResult result = run(FISHER, LONG + "boundary right dirichlet u = 1 start u = 0");
    assertEquals(-1, result.front().direction());
    assertPulled(result);
  }

  @Test
  void onlyPositionsBeforeTheWallCount() {
    WaveResult result = run(SIR, LONG.replace("250", "150").replace("100", "200") + SEED);
    assertEquals(Front.Fate.REACHED_WALL, result.front().fate());
    assertPulled(result);
  }

  @Test
  void aFrontThatDiesHasNoSpeed() {
    for (String β : List.of("0.5", "0.98")) {
      WaveResult result = run(SIR.replace("β = 2", "β = " + β), LONG + SEED);
      assertEquals(Front.Fate.DIED, result.front().fate());
      assertTrue(result.speeds().measured().isEmpty());
      assertFalse(result.speeds().settled());
    }
  }

  @Test
  void aCordonStopsAFrontAndVoidsTheTheory() {
    WaveResult result =
        run(
            FISHER.replace("diffusion u = 1", "diffusion u = if(x > 60 and x < 62, 0, 1)"),
            LONG + "start u = 1 where x < 5 start u = 0");
    assertEquals(Front.Fate.STOPPED, result.front().fate());
    assertEquals(0.0, Runs.last(result, 0)[260]);
    assertTrue(result.speeds().theory().isEmpty());
    assertNote("vary with position", result);
    assertNote("Before that, it travelled at about 1.8", result);
  }

  @Test
  void aUniformOrEverywhereSeededStartHasNoFront() {
    assertEquals(Front.Fate.NONE, run(FISHER, LONG + "start u = 0.1").front().fate());
    WaveResult seeded = run(FISHER, LONG + "start u = 1 where x < 5 start u = 1e-9");
    assertFalse(seeded.speeds().settled());
    assertEquals(Front.Fate.OVERTAKEN, seeded.front().fate());
  }

  @Test
  void strataAreTrackedByTheirTotal() {
    String model =
        """
        index age = young, old
        compartments S[age], I[age]
        infected I
        flow S -> I : S*sum(I)
        flow I -> : I
        diffusion I = 1
        initial S = 1
        """;
    WaveResult result = run(model, LONG + SEED);
    assertEquals(2, result.tracked().length);
    assertEquals(2, result.speeds().theory().orElseThrow(), 1e-9);
    assertPulled(result);
  }

  @Test
  void theImplicitMethodTakesLongStepsThroughAStiffReaction() {
    String model =
        """
        compartments S, E, I
        infected E, I
        flow S -> E : 2*S*I
        flow E -> I : 1e6*E
        flow I -> : I
        diffusion E, I = 1
        initial S = 1
        """;
    String block = "space x = 0 .. 140 step 0.5 time 0 .. 55 " + SEED;
    assertTrue(Runs.plan(model, block).isStiff());
    WaveResult result = run(model, block + " method implicit");
    assertTrue(result.steps() < 1000);
    assertPulled(result);
  }

  @Test
  void chosenStepsResolveAStronglyPushedFront() {
    WaveResult result =
        run(
            "compartments u u' = u*(1 - u)*(1 + 50*u) diffusion u = 1",
            "space x = 0 .. 40 time 0 .. 5 start u = 1 where x < 3 start u = 0");
    assertEquals(5.2, result.speeds().measured().orElseThrow(), 0.013);
    assertFalse(result.notes().toString().contains("coarse"));
  }

  @Test
  void coarseStepsAreNotedWhereNoGridSpeedShowsTheirError() {
    String model = "compartments u u' = u*(1 - u)*(u - 0.25) diffusion u = 1";
    String start = " start u = 1 where x < 20 start u = 0";
    assertNote(
        "space step is coarse",
        run(model, "space x = 0 .. 200 step 2 time 0 .. 400 step 0.1" + start));
    assertNote(
        "time step is coarse",
        run(model, "space x = 0 .. 200 step 0.625 time 0 .. 400 step 0.125" + start));
  }

  @Test
  void aFrontFromAFaintSeedHasNotSettledAtItsSlowest() {
    WaveResult result =
        run(
            FISHER,
            "space x = 0 .. 300 step 0.25 time 0 .. 120 step 0.02 start u = 1e-6 where x < 10 start u = 0");
    assertFalse(result.speeds().settled());
    assertNote("below the grid speed", result);
  }
}

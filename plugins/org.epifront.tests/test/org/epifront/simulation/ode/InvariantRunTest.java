package org.epifront.simulation.ode;

import static org.epifront.simulation.ode.Runs.assertFollows;
import static org.epifront.simulation.ode.Runs.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.epifront.model.Progress;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs in proportions, against the same model with r = 1 - s - i put in. */
class InvariantRunTest {
  private static final String SHARED =
      """
      parameter b = 0.05 parameter e = 0.1 parameter λ = 1.5 parameter ε = 0.3 parameter δ = 0.05
      s' = b - b*s + e*r - (λ - ε)*s*i + δ*s*r
      i' = -(b + 0.3 + ε)*i + λ*s*i + ε*i^2 + δ*i*r
      let sum = s + i + r
      """;
  private static final String FULL =
      "compartments s, i, r infected i\n"
          + SHARED
          + "r' = -(b + e + δ)*r + 0.3*i + ε*i*r + δ*r^2\n";
  private static final String REDUCED = "compartments s, i infected i let r = 1 - s - i\n" + SHARED;
  private static final String START = "initial s = 0.99, i = 0.01\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "event pulse at 50 every 200 { s = s/2 MOVED }",
        "event change at 300 { λ = 2 }",
        "variables z z' = 1e5*(i - z)"
      })
  void aLongRunStaysOnIt(String more) {
    String range = "0 .. 20000 every 100";
    Trajectory run = run(FULL + START + more.replace("MOVED", ", r = r + s/2"), range);
    Trajectory reduced = run(REDUCED + START + more.replace("MOVED", ""), range);
    assertFollows(run, "sum", t -> 1, 1e-9);
    assertFollows(run, "i", t -> reduced.series("i").value((int) t / 100), 1e-7);
    assertEquals(List.of(), run.notes());
  }

  @Test
  void soDoesASweep() {
    List<String> varied = List.of("λ", "ε");
    OdeSolver full = OdeSolver.builder(Models.parse(FULL + START)).vary(varied).build();
    OdeSolver reduced = OdeSolver.builder(Models.parse(REDUCED + START)).vary(varied).build();
    for (double[] values : new double[][] {{2, 0.5}, {4, 0.1}, {1.2, 0.3}}) {
      double[] end = {5000};
      assertEquals(
          reduced.solve(values, 0, end, Progress.NONE).value(1, 0),
          full.solve(values, 0, end, Progress.NONE).value(1, 0),
          1e-8);
    }
  }

  @Test
  void aSeedOnTopIsScaledWithANote() {
    Trajectory run = run(FULL + "initial s = 1, i = 0.001", "0 .. 5000");
    assertFollows(run, "sum", t -> 1, 1e-9);
    assertTrue(run.notes().get(0).contains("add up to 1.001"), run.notes()::toString);
  }

  @Test
  void anEventThatLeavesItIsFollowedWithANote() {
    Trajectory run = run(FULL + START + "event cull at 10 { s = s - 0.001 }", "0 .. 11 every 1");
    assertEquals(0.999, run.series("sum").value(10), 1e-9);
    assertEquals(0.999, run.series("sum").last(), 1e-4);
    assertTrue(run.notes().get(0).contains("an event at t = 10"), run.notes()::toString);
  }

  @Test
  void aFailureAfterSuchAnEventNamesIt() {
    Runs.assertFails(
        () -> run(FULL + START + "event arrive at 10 { i = i + 0.01 }", "0 .. 5000"),
        "blow-up",
        "s + i + r = 1",
        "an event at t = 10");
  }

  @Test
  void aRateThatLeadsAwayIsFollowedHoweverSlow() {
    String leaking = FULL.replace("r' = ", "parameter k = 0 r' = k ") + START;
    Trajectory run = run(leaking + "event open at 10 { k = 1e-9 }", "0 .. 11");
    assertEquals(1e-9, run.series("sum").last() - 1, 1e-10);
  }

  @Test
  void aSumWithWeightsIsKeptUnlessTheyAreVaried() {
    String text =
        "compartments s, i, p infected i parameter k = 2 let r = k*p\n"
            + SHARED
            + "p' = -(b + e + δ)*p + 0.3*i/k + ε*i*p + δ*r*p\n"
            + START;
    Trajectory run = run(text, "0 .. 20000 every 100");
    assertFollows(run, "sum", t -> 1, 1e-9);
    assertEquals(List.of(), run.notes());
    OdeSolver solver = OdeSolver.builder(Models.parse(text)).vary(List.of("k")).build();
    Solution other = solver.solve(new double[] {3}, 0, new double[] {10}, Progress.NONE);
    assertTrue(other.notes().get(0).contains("The weights differ in this run"));
  }
}

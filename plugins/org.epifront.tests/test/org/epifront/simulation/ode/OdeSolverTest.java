package org.epifront.simulation.ode;

import static org.epifront.simulation.ode.Runs.assertClose;
import static org.epifront.simulation.ode.Runs.assertFails;
import static org.epifront.simulation.ode.Runs.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Parallel;
import org.epifront.model.Progress;
import org.epifront.model.expr.Exprs;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;

class OdeSolverTest {
  private static final Model DECAY =
      Models.parse(
          """
          model Decay compartments x, y
          parameter life = 1 parameter k = 1/life parameter N = 10
          flow x -> y : k*x initial x = N - y, y = 1""");

  @Test
  void derivedValuesFollowTheVariedOnes() {
    OdeSolver solver =
        OdeSolver.builder(DECAY)
            .vary(List.of("y", "life"))
            .observe(List.of(Exprs.name("x")))
            .integrate(List.of(DECAY.flows().get(0).rate()))
            .build();
    Solution solution =
        solver.solve(new double[] {4, 2}, 1, new double[] {1, 3, 3, 7}, Progress.NONE);
    assertEquals(6, solution.value(0, 0));
    assertClose(6 * Math.exp(-1), solution.value(0, 2), 1e-9);
    assertClose(6 * (1 - Math.exp(-3)), solution.integral(0, 3), 1e-9);
  }

  @Test
  void aRunOfNoLengthGivesTheStart() {
    assertEquals(
        9,
        OdeSolver.builder(DECAY)
            .peaks()
            .build()
            .solve(new double[0], 0, new double[] {0}, Progress.NONE)
            .peak(0)
            .value());
  }

  @Test
  void threadsDoNotDisturbEachOther() {
    OdeSolver solver =
        OdeSolver.builder(
                Models.parse(
                    "model M variables x parameter k = 1 x' = if(x > 3, 0.1, k) event e at 1 { k = 2*k }"))
            .vary(List.of("k"))
            .build();
    IntFunction<Double> task =
        i -> solver.solve(new double[] {i / 100.0}, 0, new double[] {5}, Progress.NONE).value(0, 0);
    assertEquals(
        new Parallel(1).map(200, task, Progress.NONE),
        new Parallel(4).map(200, task, Progress.NONE));
  }

  @Test
  void aRunCanBeCancelled() {
    int[] asked = {0};
    OdeSolver solver =
        OdeSolver.builder(Models.parse("model M variables x, v x' = v v' = -x initial x = 1"))
            .build();
    assertThrows(
        CancellationException.class,
        () -> solver.solve(new double[0], 0, new double[] {1e5}, () -> ++asked[0] > 10));
  }

  @Test
  void theStepLimitNamesABusySwitch() {
    OdeSolver solver =
        OdeSolver.builder(Models.parse("model M variables x x' = 1e6 + floor(x)"))
            .stepLimit(500)
            .build();
    assertFails(
        () -> solver.solve(new double[0], 0, new double[] {1}, Progress.NONE),
        "too-many-steps",
        "`floor(x)` keeps switching");
  }

  @Test
  void aNegativeCompartmentNamesTimeAndFlow() {
    String text = "model M compartments S, V flow S -> : 0.0*S flow S -> V : 40 initial S = 100";
    ModelException failure =
        assertFails(
            () -> run(text, "0 .. 10"), "went-negative", "t = 2.5", "`S`", "the flow `S -> V`");
    assertEquals(text.indexOf("flow S -> V"), failure.diagnostic().span().offset());
  }

  @Test
  void aBlowUpNamesTimeStateAndFlow() {
    assertFails(
        () ->
            run(
                "compartments a, x flow a -> : a flow -> x : x^2 initial a = 1, x = 0.5",
                "0 .. 10"),
        "blow-up",
        "t = 2",
        "`x`",
        "the flow `-> x`");
    assertFails(
        () -> run("compartments x x' = x initial x = 1", "0 .. 1000"),
        "blow-up",
        "t = 70",
        "the equation of `x`");
  }

  @Test
  void anUndefinedRateNamesTimeAndFlow() {
    assertFails(
        () -> run("compartments a, b flow a -> b : a*sqrt(3 - t) initial a = 1", "0 .. 10"),
        "not-finite",
        "t = 3",
        "the flow `a -> b`");
    assertFails(
        () -> run("compartments S, I flow S -> I : S*I/(S + I)", "0 .. 10"),
        "not-finite",
        "t = 0",
        "the flow `S -> I`");
    assertFails(
        () -> run("variables x, y x' = -1 y' = log(x) initial x = 4", "0 .. 10"),
        "not-finite",
        "t = 4",
        "the equation of `y`");
  }

  @Test
  void anUndefinedOutputIsNotedAndTheRunGoesOn() {
    Trajectory run = run("compartments x x' = 1 let ratio = x/x*x", "0 .. 2 every 1");
    assertEquals(new Peak(2, run.series("ratio").last(), false), run.series("ratio").peak());
    assertTrue(run.notes().get(0).contains("`ratio`"));
  }

  @Test
  void tooMuchOutputIsRefused() {
    assertFails(() -> run("variables x x' = 1", "0 .. 1e9 every 1"), "too-large", "raise `every`");
  }
}

package org.epifront.simulation.wave;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.epifront.simulation.wave.Runs.FISHER;
import static org.epifront.simulation.wave.Runs.error;
import static org.epifront.simulation.wave.Runs.last;
import static org.epifront.simulation.wave.Runs.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExactSolutionsTest {
  private static final String HEAT = "variables u\nu' = 0\ndiffusion u = 1\n";

  private static double fisher(double x, double t) {
    return Math.pow(1 + exp((x - 5 / Math.sqrt(6) * t) / Math.sqrt(6)), -2);
  }

  private static WaveResult fisherRun(double dx, double dt, String method) {
    return run(
        FISHER,
        "space x = -60 .. 80 step %s time 0 .. 4 step %s every 4 method %s start u = (1 + exp(x/sqrt(6)))^-2"
            .formatted(dx, dt, method));
  }

  @Test
  void heatDecaysAtEachKindOfBoundary() {
    String run = "space x = 0 .. 1 step 0.01 time 0 .. 0.05 every 0.05 ";
    double once = exp(-PI * PI * 0.05);
    assertEquals(
        0, error(run(HEAT, run + "start u = cos(pi*x)"), 0, (x, y) -> once * cos(PI * x)), 3e-5);
    assertEquals(
        0,
        error(
            run(HEAT, run + "boundary dirichlet u = 0 start u = sin(pi*x)"),
            0,
            (x, y) -> once * sin(PI * x)),
        3e-5);
    assertEquals(
        0,
        error(
            run(HEAT, run + "boundary periodic start u = sin(2*pi*x + 1)"),
            0,
            (x, y) -> Math.pow(once, 4) * sin(2 * PI * x + 1)),
        1e-4);
  }

  @Test
  void aPlaneMayMixBoundariesAndSteps() {
    WaveResult result =
        run(
            HEAT,
            "space x = 0 .. 1 step 0.02 space y = 0 .. 2 step 0.025 time 0 .. 0.05 every 0.05 boundary x periodic boundary bottom dirichlet u = 0 start u = sin(2*pi*x)*sin(pi*y/4)");
    double decay = exp(-PI * PI * (4 + 1.0 / 16) * 0.05);
    assertEquals(0, error(result, 0, (x, y) -> decay * sin(2 * PI * x) * sin(PI * y / 4)), 4e-4);
  }

  @Test
  void anEndHoldsUnlistedStatesAtTheirStartAndFollowsEvents() {
    String model =
        "variables u, v parameter a = 1 u' = 0 v' = 0 diffusion u, v = 1 event e at 1 { a = 3 }";
    WaveResult result =
        run(
            model,
            "space x = 0 .. 1 step 0.2 time 0 .. 20 boundary left dirichlet u = a start v = 2 + x");
    assertEquals(0, error(result, 0, (x, y) -> 3), 1e-12);
    assertEquals(0, error(result, 1, (x, y) -> 2), 1e-12);
  }

  @Test
  void ratesMayUseTimeAndPosition() {
    String model = "variables u, v\nu' = cos(t)*u\nv' = cos(x*t)\ndiffusion u = 0.1";
    for (String method : List.of("ftcs", "implicit")) {
      WaveResult result =
          run(
              model,
              "space x = 1 .. 2 step 0.02 time 0 .. 2 method " + method + " start u = cos(pi*x)");
      assertEquals(0, error(result, 0, (x, y) -> exp(sin(2) - 0.2 * PI * PI) * cos(PI * x)), 3e-4);
      assertEquals(0, error(result, 1, (x, y) -> sin(2 * x) / x), 3e-4);
    }
  }

  @Test
  void theErrorIsOfSecondOrderInSpace() {
    double coarse = error(fisherRun(1, 5e-5, "ftcs"), 0, (x, y) -> fisher(x, 4));
    double fine = error(fisherRun(0.5, 5e-5, "ftcs"), 0, (x, y) -> fisher(x, 4));
    assertEquals(2, Math.log(coarse / fine) / Math.log(2), 0.1);
    assertTrue(fine < 1e-3);
  }

  @Test
  void theErrorInTimeIsOfFirstOrderForFtcsAndOfSecondForSplitting() {
    assertEquals(1, orderInTime("ftcs", 0.04), 0.05);
    assertEquals(2, orderInTime("implicit", 0.8), 0.35);
  }

  private static double orderInTime(String method, double dt) {
    double[][] u =
        Stream.of(dt, dt / 2, dt / 4)
            .map(h -> last(fisherRun(0.5, h, method), 0))
            .toArray(double[][]::new);
    IntToDoubleFunction gap =
        n ->
            IntStream.range(0, u[0].length)
                .mapToDouble(p -> Math.abs(u[n][p] - u[n + 1][p]))
                .max()
                .orElseThrow();
    return Math.log(gap.applyAsDouble(0) / gap.applyAsDouble(1)) / Math.log(2);
  }

  @Test
  void theExactFisherFrontKeepsItsSpeed() {
    WaveResult result =
        run(
            FISHER,
            "space x = -40 .. 140 step 0.2 time 0 .. 40 step 0.001 start u = (1 + exp(x/sqrt(6)))^-2");
    assertEquals(5 / Math.sqrt(6), result.speeds().measured().orElseThrow(), 2e-3);
    assertEquals(2, result.speeds().theory().orElseThrow(), 1e-9);
    assertTrue(result.speeds().settled());
    assertEquals(Speeds.Regime.SHALLOW_START, result.speeds().regime());
    assertEquals(0, error(result, 0, (x, y) -> fisher(x, 40)), 0.01);
  }

  @Test
  void zeroFluxConservesTheTotalAlsoWhereDiffusionVaries() {
    String model =
        Runs.SIR + "diffusion S = 0.3\ndiffusion R = if(x > 4 and x < 5, 0, 1 + sin(x*y)/2)";
    for (String options : List.of("", "boundary y periodic", "method implicit")) {
      WaveResult result =
          run(
              model,
              "space x = 0 .. 10 step 0.25 space y = 0 .. 6 step 0.2 time 0 .. 3 step 0.004 every 3 "
                  + options
                  + " start S = 1, I = exp(-(x - 1)^2 - (y - 2)^2)");
      assertEquals(1, total(result, 1) / total(result, 0), 1e-12, options);
    }
  }

  private static double total(WaveResult result, int frame) {
    double[] field = result.frames().total(frame, new int[] {0, 1, 2});
    int nx = result.grid().nx();
    int ny = result.grid().ny();
    return IntStream.range(0, field.length)
        .mapToDouble(
            p -> field[p] * (p % nx % (nx - 1) == 0 ? 0.5 : 1) * (p / nx % (ny - 1) == 0 ? 0.5 : 1))
        .sum();
  }

  @Test
  void varyingDiffusionCarriesASteadyFlux() {
    WaveResult result =
        run(
            "variables u\nu' = 0\ndiffusion u = 1 + x",
            "space x = 0 .. 1 step 0.02 time 0 .. 2 boundary dirichlet u = x start u = 0");
    assertEquals(0, error(result, 0, (x, y) -> Math.log(1 + x) / Math.log(2)), 1e-5);
  }

  @Test
  void aStateWithoutDiffusionStaysWhereItIs() {
    WaveResult result =
        run(
            "compartments a, b\nflow a -> b : a\ndiffusion b = 1",
            "space x = 0 .. 9 step 0.1 time 0 .. 1 start a = 1 where x < 2 start b = 0");
    assertEquals(0, error(result, 0, (x, y) -> x < 2 ? exp(-1) : 0), 1e-4);
    assertEquals(0.0, last(result, 0)[20]);
  }

  @Test
  void eventsActAtEveryPointAtTheirTime() {
    String model =
        """
        variables u, v
        parameter k = 1
        parameter twice = 2*k
        u' = twice
        v' = 0
        event change at 0.333 { k = 3 }
        event halve at 0 every 0.5 { v = v/2 + x }
        """;
    WaveResult result =
        run(model, "space x = 0 .. 1 step 0.25 time 0 .. 1 step 0.1 every 1 start v = 8");
    assertEquals(0, error(result, 0, (x, y) -> 2 * 0.333 + 6 * 0.667), 1e-12);
    assertEquals(0, error(result, 1, (x, y) -> 1 + 1.75 * x), 1e-12);
    Runs.assertNote("the event halve", result);
  }
}

package org.epifront.simulation.ode;

import static org.epifront.simulation.ode.Runs.assertClose;
import static org.epifront.simulation.ode.Runs.assertFollows;
import static org.epifront.simulation.ode.Runs.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.function.FunctionTable;
import org.epifront.model.internal.function.MathFunction.Break;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SwitchingTest {
  /** Nothing else happens in these models, so a solver that is not told would take one step. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          if(t > 700 and t < 700.001, 1000, 0)                     | 1
          if(abs(t - 700) < 1e-3, 500, 0)                          | 1
          if((t - 700)^2 < 1e-6, 500, 0)                           | 1
          if(mod(t, 100) > 99.99, 10, 0)                           | 1
          if(t - 100*floor(t/100) < 0.01, 10, 0)                   | 1
          if(floor(t) == 700, 1, 0)                                | 1
          if(cos(2*pi*(t - 50)/100) > cos(2*pi/1000), 0.5, 0)      | 1
          steps(t, 0: 0, 700: 100, 700.01: 0)                      | 1
          steps(mod(t, 500), 0: 0, 70: 50, 70.01: 0)               | 1
          interpolate(t, 700: 0, 700.01: 100, 700.02: 0)           | 1
          max(0, 100 - 1e4*abs(t - 700))                           | 1
          exp(-((t - 700)/0.01)^2)/(0.01*sqrt(pi))                 | 1
          exp(-(t - 700)*(t - 700)*1e4)/(0.01*sqrt(pi))            | 1
          exp(-(t^2 - 1400*t + 490000))/sqrt(pi)                   | 1
          (tanh(500*(t - 700)) - tanh(500*(t - 700.1)))*5          | 1
          10/(1 + exp(-50*(t - 700))) - 10/(1 + exp(-50*(t - 700.1))) | 1
          50/cosh(100*(t - 700))^2                                 | 1
          exp(-1e8*(log((t + 1)/700))^2)*1e4/(700*sqrt(pi))        | 1
          if(x < 5 and t > 700 and t < 700.001, 1000, 0)           | 1
          """)
  void noPulseIsSteppedOver(String rate, double area) {
    Trajectory run = run("variables x x' = " + rate + " initial x = 1", "0 .. 1000 every 500");
    assertClose(area, run.series("x").last() - 1, 1e-7);
    Trajectory fromZero = run("variables x x' = " + rate, "0 .. 1000 every 500");
    assertClose(area, fromZero.series("x").last(), 1e-7);
    assertTrue(fromZero.effort().explicitSteps() < 20_000, fromZero.effort().toString());
  }

  @Test
  void narrowSeasonalPulsesAllCount() {
    // The mean of sin^n is the central binomial coefficient over 2^n.
    double mean =
        IntStream.rangeClosed(1, 5000)
            .mapToDouble(k -> (2 * k - 1.0) / (2 * k))
            .reduce(1, (a, b) -> a * b);
    assertClose(
        1 + 1000 * mean,
        run("variables x x' = sin(pi*t/100)^10000 initial x = 1", "0 .. 1000").series("x").last(),
        1e-8);
  }

  @Test
  void aConditionOnAStateIsLocatedExactly() {
    Trajectory run = run("compartments x x' = if(x < 10, x, 2) initial x = 1", "0 .. 5 every 0.1");
    assertFollows(
        run, "x", t -> t < Math.log(10) ? Math.exp(t) : 10 + 2 * (t - Math.log(10)), 1e-9);
    assertEquals(List.of(), run.notes());
  }

  @Test
  void aThresholdThatIsOnlyGrazedIsSeen() {
    Trajectory run =
        run(
            "variables x, v, n x' = v v' = -x n' = if(x > 0.99999, 1, 0) initial v = 1",
            "0 .. 20*pi");
    assertClose(20 * Math.acos(0.99999), run.series("n").last(), 1e-4);
  }

  @Test
  void kinksAndWholePartsOfStates() {
    Trajectory run =
        run(
            "variables x, a, b, c, d x' = 1 a' = floor(x) b' = abs(x - 2) + min(x, 1) c' = mod(x, 2) + ceil(x) d' = steps(x, 0: 1, 3: sign(x - 3.5))",
            "0 .. 4");
    assertClose(6, run.series("a").last(), 1e-10);
    assertClose(7.5, run.series("b").last(), 1e-10);
    assertClose(14, run.series("c").last(), 1e-10);
    assertClose(3, run.series("d").last(), 1e-10);
  }

  static Stream<Op> functionsWithBreaks() {
    return FunctionTable.functions().stream().filter(op -> FunctionTable.breaks(op) != Break.NONE);
  }

  /** Error control alone would need dozens of steps at each break, and be less exact. */
  @ParameterizedTest
  @MethodSource("functionsWithBreaks")
  void everyFunctionOfTheTableIsHeldBetweenItsBreaks(Op op) {
    String call = op.name().toLowerCase(Locale.ROOT) + (op.arity() == 1 ? "(x)" : "(x, 1.7)");
    Trajectory run = run("variables x, y x' = 1 y' = " + call + " initial x = -0.3", "0 .. 3");
    double area =
        IntStream.range(0, 3000).mapToDouble(i -> op.apply((i + 0.5) / 1000 - 0.3, 1.7, 0)).sum()
            / 1000;
    assertClose(area, run.series("y").last(), 1e-10);
    assertTrue(run.effort().explicitSteps() < 25, run.effort().toString());
  }

  @Test
  void aGuardStillProtectsItsBranch() {
    Trajectory run =
        run("variables x, y x' = -1 y' = if(x > 0, sqrt(x), 0) initial x = 1", "0 .. 3");
    assertClose(2.0 / 3, run.series("y").last(), 1e-8);
  }

  @Test
  void aFixedNumberOfDosesEmptiesACompartmentAndNoMore() {
    Trajectory run =
        run(
            "compartments S, V flow -> S : 10 flow S -> V : if(S > 0, 110, 0) initial S = 1000",
            "0 .. 100 every 1");
    assertFollows(run, "S", t -> Math.max(0, 1000 - 100 * t), 1e-10);
    assertFollows(run, "V", t -> Math.min(110 * t, 1000 + 10 * t), 1e-10);
    assertTrue(run.effort().explicitSteps() < 200, run.effort().toString());
  }

  @Test
  void aLockdownThatChattersHoldsTheThresholdAndLetsGo() {
    Trajectory run =
        run(
            "compartments S, I flow S -> I : if(I > 50, 0.05, 0.5)*S*I/1000 flow I -> : 0.2*I initial S = 999, I = 1",
            "0 .. 300 every 1");
    assertClose(50, run.series("I").peak().value(), 1e-9);
    assertClose(10, run.series("S").value(30) - run.series("S").value(31), 1e-8);
    // It lets go at S = 400, and S + I - 400 log S is constant from then on.
    double s = run.series("S").last();
    assertClose(450 - 400 * Math.log(400), s + run.series("I").last() - 400 * Math.log(s), 1e-9);
    assertTrue(
        run.notes().get(0).contains("`I > 50` switches back and forth"), run.notes().toString());
  }

  @Test
  void aCompartmentThatIsKeptEmptyInfectsNobody() {
    Trajectory run =
        run(
            "compartments S, E, I flow S -> E : 0.5*S*I flow E -> I : 0.3*E flow I -> : if(I > 0, 1e-4, 0) initial S = 1, I = 1e-8",
            "0 .. 400");
    assertEquals(0, run.series("I").last());
    assertClose(0.5 * 1e-8 * 1e-4 / 2, run.series("E").peak().value(), 1e-3);
  }

  @Test
  void twoPlacesChatterAtOnce() {
    Trajectory run =
        run(
            "variables x, y x' = if(x > 1, -1, 1) + y/10 y' = if(y >= 2, -3, 1) + x/10",
            "0 .. 100");
    assertClose(1, run.series("x").last(), 1e-9);
    assertClose(2, run.series("y").last(), 1e-9);
  }

  @Test
  void aMovingThresholdIsFollowedInAStiffModel() {
    Trajectory run =
        run(
            "variables x, y x' = if(x > sin(t), -2, 2) y' = -1e6*(y - x) + cos(t)",
            "0 .. 20 every 0.1");
    assertTrue(run.effort().stiff());
    assertFollows(run, "y", Math::sin, 1e-7);
  }

  @Test
  void chatterThroughALatentStageIsAveraged() {
    Trajectory run =
        run(
            """
            compartments S, E, I
            flow S -> E : if(I > 1000, 0.05, 0.6)*S*I/1e6 flow E -> I : 0.25*E flow I -> : 0.2*I
            initial S = 1e6, I = 10""",
            "0 .. 1000 every 1");
    assertClose(1000, run.series("I").last(), 1e-7);
    assertClose(800, run.series("E").last(), 1e-7);
    assertClose(200, run.series("S").value(900) - run.series("S").value(901), 1e-7);
    assertTrue(run.notes().get(0).contains("oscillate about that mean"), run.notes().toString());
  }
}

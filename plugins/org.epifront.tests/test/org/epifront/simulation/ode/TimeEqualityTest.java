package org.epifront.simulation.ode;

import static org.epifront.simulation.ode.Runs.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.epifront.model.Feature;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Simulation;
import org.epifront.model.experiment.Stochastic;
import org.epifront.model.internal.time.Instants;
import org.epifront.model.internal.time.TimedModel;
import org.epifront.simulation.stochastic.Ensemble;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Events and rates that compare something with time. The right values are counted. */
class TimeEqualityTest {
  private static Model counter(String trigger, String range) {
    return Models.parse(
        """
        compartments n, X parameter p = 7 parameter day = 2.5 let phase = mod(t, p)
        flow -> X : 100
        event tick when %s { n = n + 1 }
        simulation s { time %s } stochastic r { time %2$s runs 2 }"""
            .formatted(trigger, range));
  }

  private static double last(Model model) {
    return OdeRun.run(model, (Simulation) model.experiments().get(0), Progress.NONE)
        .series("n")
        .last();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          mod(t, 1/52) == 0; 0; 20.005; 1040; true
          mod(t, 1/52) == 0; 0; 20; 1040; true
          mod(t, 1/12) == 0; 0; 20.005; 240; true
          mod(t, 1/52) <= 0; 0; 1.001; 52; true
          3*t >= 1 and 3*t <= 1; 0; 1; 1; true
          mod(t, 1) == 0.3; 0; 20.005; 20; true
          mod(t, 0.1) == 0; 2020; 2021.05; 10; true
          mod(t, 7) == 0; -15; 15; 5; true
          mod(t, 7) == 0 at_start; 0; 15; 3; true
          mod(t, 7) == 3 once; 5; 50; 1; true
          phase == day; 0; 70; 10; true
          0 == mod(365*t - 10, 30); 0; 1; 12; true
          mod(t, 7) == 7; 0; 70; 0; true
          phase == 4*day; 0; 70; 0; true
          t == 0; 0; 5; 1; true
          3*t == 1; 0; 5; 1; true
          t - 0.1 == 0.2; 0; 5; 1; true
          t == 1 or t == 2.2 or t == 9; 0; 5; 2; true
          floor(t) == t; 0; 10.5; 10; true
          t/7 == ceil(t/7); 0; 30; 4; true
          t - floor(t) == 0.3; 0; 10; 10; true
          sin(2*pi*t/3) == 0; 0; 10; 6; true
          cos(2*pi*t) == 1; 0; 10.5; 10; true
          sin(t) == -1; 0; 20; 3; true
          mod(t, 0.1) == 0 and t >= 0.3 and t < 1; 0; 2; 7; true
          mod(t, 0.1) == 0 and mod(t, 0.3) != 0; 0; 3.05; 20; true
          mod(t, 1/52) == 0 or mod(t, 1/12) == 0; 0; 2.001; 120; true
          mod(t, 10) == 0 and X > 2500; 0; 55; 3; true
          mod(t, 10) == 0 and X > 2500 once; 0; 55; 1; false
          t == 0.7 or X > 2500; 0; 55; 2; false
          mod(t, 0.1) != 0; 0.05; 1.05; 10; false
          floor(t) == 30; 0; 55; 1; false
          mod(floor(t), 7) == 0; 0; 55; 7; false
          """)
  void anEventFiresAsOftenAsItsEqualityHolds(
      String trigger, double from, double to, int count, boolean hasSetTimes) {
    Model model = counter(trigger, from + " .. " + to);
    assertEquals(count, last(model), "ODE");
    double[] random =
        Ensemble.run(model, (Stochastic) model.experiments().get(1), 1, Progress.NONE)
            .band("n")
            .mean();
    assertEquals(count, random[random.length - 1], "random runs");
    Model timed = TimedModel.of(model, from);
    assertEquals(hasSetTimes, !timed.features().contains(Feature.CONDITIONAL_EVENTS));
    assertEquals(count, last(timed), "rewritten");
  }

  @Test
  void thePeriodMayBeVaried() {
    OdeSolver solver =
        OdeSolver.builder(counter("phase == 3", "0 .. 1")).vary(List.of("p")).build();
    assertEquals(
        9, solver.solve(new double[] {3.3}, 0, new double[] {30}, Progress.NONE).value(0, 0));
    assertEquals(
        0, solver.solve(new double[] {2}, 0, new double[] {30}, Progress.NONE).value(0, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"t^2 == 50", "sin(t) == 0.5", "t == X", "mod(t, 7) == 7", "t*t != 2"})
  void whatCannotBeTimedIsListed(String condition) {
    Model model = counter(condition, "0 .. 1");
    assertEquals(1, Instants.of(model, Models.expression(model, condition)).unsolved().size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if(t == 30, 5, 0)",
        "if(t != 30, 0, 5)",
        "if(mod(t, 7) == 0, 5, 0)",
        "if(floor(t) == t and S > 0, 5, 0)",
        "if(cos(2*pi*t/30) == 1, 5, 0)",
        "if((t - 30)^2 == 0, 5, 0)",
        "if(mod(t, 7) > 0, 0, 5)",
        "if(t >= 30 and t <= 30, 5, 0)",
        "if(t < 30 or t > 30, 0, 5)",
        "seed"
      })
  void aRateThatIsOnForAnInstantMovesNobody(String rate) {
    Trajectory run =
        run(
            "compartments S, I infected I let seed = if(t == 30, 5, 0) initial S = 1000"
                + " flow S -> I : 0.3*S*I/1000 flow -> I : "
                + rate,
            "0 .. 365");
    assertEquals(0, run.series("I").peak().value());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "floor(t) == 30; 1",
        "mod(floor(t), 7) == 0; 10",
        "max(t - 12, 0) == 0; 12",
        "t != 3; 70"
      })
  void anEqualityThatLastsIsKept(String condition, double duration) {
    Trajectory run = run("compartments X flow -> X : if(" + condition + ", 1, 0)", "0 .. 70");
    assertEquals(duration, run.series("X").last(), 1e-9);
    assertTrue(run.notes().isEmpty());
  }

  @Test
  void aModelWithoutInstantsIsNotRewritten() {
    Model model = counter("floor(t) == 3 and X > 2", "0 .. 1");
    assertSame(model, TimedModel.of(model, 0));
  }
}

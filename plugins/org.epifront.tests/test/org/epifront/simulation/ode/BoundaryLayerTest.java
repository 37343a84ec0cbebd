package org.epifront.simulation.ode;

import static org.epifront.simulation.ode.Runs.assertClose;
import static org.epifront.simulation.ode.Runs.assertFails;
import static org.epifront.simulation.ode.Runs.assertFollows;
import static org.epifront.simulation.ode.Runs.run;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes that are faster than the rounding of time, and what is said of those that never end. */
class BoundaryLayerTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2020, -30})
  void anEpidemicInLogarithmsMayStartAtAnyTime(int start) {
    Trajectory run =
        run(
            """
            variables s, e, i, r let I = exp(i)
            s' = -6.16*exp(i)
            e' = 6.16*exp(s)*exp(i)/exp(e) - 5/7
            i' = 5/7*exp(e)/exp(i) - 2/7
            r' = 2/7*exp(i)/exp(r)
            initial s = log(1 - 1e-4), e = -50, i = log(1e-4), r = -50""",
            start + " .. " + (start + 45));
    // SciPy's value for the same SEIR model in proportions.
    assertClose(0.50314, run.series("I").peak().value(), 2e-5);
  }

  @Test
  void anEventMayStartALayer() {
    Trajectory run =
        run("variables u let U = exp(u) u' = exp(-u) event e at 5 { u = -200 }", "0 .. 9 every 2");
    assertFollows(run, "U", t -> t < 5 ? 1 + t : t - 5, 1e-8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tan(t)", "tan(1.1*t)", "1/cos(t)", "1/(t^2 - 2)", "1/sin(3*t)"})
  void aPoleInTimeIsNeverCrossed(String rate) {
    assertThrows(ModelException.class, () -> run("variables u u' = " + rate, "1 .. 2"));
  }

  @Test
  void tooManyStepsAreBlamedOnWhatCutThemShort() {
    String decay = "variables u initial u = 1 u' = -u";
    assertFails(() -> solve(limited(decay).longestStep(1e-3)), "too-many-steps", "its `step`");
    assertFails(
        () -> solve(limited(decay + " event e at 0 every 1e-3 { u = 1 }")),
        "too-many-steps",
        "stops at each event");
    assertFails(
        () -> solve(limited("variables u, v initial u = 1 u' = 1e3*v v' = -1e3*u")),
        "too-many-steps",
        "changes fastest");
  }

  private static OdeSolver.Builder limited(String model) {
    return OdeSolver.builder(Models.parse(model)).stepLimit(200);
  }

  private static void solve(OdeSolver.Builder solver) {
    solver.build().solve(new double[0], 0, new double[] {10}, Progress.NONE);
  }

  @Test
  void aFailureNamesItsTrueCause() {
    assertFails(() -> run("variables u u' = exp(u)", "1 .. 3"), "blow-up", "t = 2", "blows up");
    assertFails(
        () -> run("variables u u' = -1/u initial u = 2", "1 .. 4"),
        "blow-up",
        "t = 3",
        "division by a value near zero");
  }
}

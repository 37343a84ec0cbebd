package org.epifront.simulation.ode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Simulation;
import org.epifront.testing.Models;

/** Runs small models that tests write in place. */
public final class Runs {
  private Runs() {}

  /** The range is what follows {@code time}, such as {@code 0 .. 10 every 1}. */
  public static Trajectory run(String statements, String range) {

    Model model = Models.parse(statements + "\nsimulation testRun { time " + range + " }");
    return OdeRun.run(model, (Simulation) model.experiment("testRun").orElseThrow(), Progress.NONE);
  }

  /** Compares a column with an exact solution, relative to the solution's peak. */
  public static void assertFollows(
      Trajectory run, String column, DoubleUnaryOperator exact, double tolerance) {
    double[] times = run.times().toArray();
    double peak = Arrays.stream(times).map(exact).map(Math::abs).max().orElseThrow();
    for (int row = 0; row < times.length; row++) {
      assertEquals(
          exact.applyAsDouble(times[row]),
          run.series(column).value(row),
          tolerance * peak,
          column + " at t = " + times[row]);
    }
  }

  public static void assertClose(double expected, double actual, double relative) {
    assertEquals(expected, actual, relative * Math.abs(expected));
  }

  /** Expects a failure with this code, whose message holds each of the phrases. */
  public static ModelException assertFails(Runnable work, String code, String... phrases) {
    ModelException failure = assertThrows(ModelException.class, work::run);
    String message = failure.diagnostic().message();
    assertEquals(code, failure.diagnostic().code(), message);
    for (String phrase : phrases) {
      assertTrue(message.contains(phrase), message);
    }
    return failure;
  }
}

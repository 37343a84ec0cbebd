package org.epifront.codegen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.epifront.model.Dynamics;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.expr.Expr;
import org.epifront.testing.EveryFunction;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;

class StepKernelTest {
  private static final int POINTS = 64;
  private static final double TIME = 0.4;

  /** One step of length 1 at the positions 0, 0.1, 0.2 and so on. */
  private static double[][] step(Model model, boolean vector, double[][] states) {
    StepKernel kernel = new StepKernel(model, StepKernel.Stencil.LINE, true, vector, Progress.NONE);
    int stride = kernel.stride();
    int in = kernel.scratch() + 3;
    int out = in + states.length * stride;
    double[] buffer = new double[out + states.length * stride];
    for (int s = 0; s < states.length; s++) {
      System.arraycopy(states[s], 0, buffer, in + s * stride, POINTS);
    }
    double[] fields = new double[kernel.fields().size() * POINTS];
    Arrays.setAll(
        fields,
        i -> at(model, List.of(kernel.fields().get(i / POINTS).value()), i % POINTS, states)[0]);
    double[] coefficients = new double[kernel.coefficientCount()];
    kernel.coefficients(TIME, 1, 0.1, 0.1, kernel.newWork(), coefficients);
    kernel.step(buffer, 3, in, in, in, out, POINTS, coefficients, fields, 0, POINTS);
    return IntStream.range(0, states.length)
        .mapToObj(s -> Arrays.copyOfRange(buffer, out + s * stride, out + s * stride + POINTS))
        .toArray(double[][]::new);
  }

  private static double[] at(Model model, List<Expr> functions, int point, double[][] states) {
    Dynamics.Evaluator evaluator = new Dynamics(model, functions).evaluator();
    evaluator.setPosition(point / 10.0, 0);
    return evaluator.evaluate(TIME, Arrays.stream(states).mapToDouble(s -> s[point]).toArray());
  }

  @Property(tries = 25, seed = "5")
  void bothKernelsAgreeWithTheInterpreter(@ForAll long seed, @ForAll @IntRange(max = 6) int depth) {
    Model model = RandomRates.model(seed, depth);
    Random random = new Random(seed);
    double[][] states =
        Stream.generate(() -> random.doubles(POINTS, 0.5, 1.5).toArray())
            .limit(3)
            .toArray(double[][]::new);
    double[][] scalar = step(model, false, states);
    assertArrayEquals(scalar, step(model, true, states));
    for (int point = 0; point < POINTS; point += 7) {
      double[] rates = at(model, model.rates(), point, states);
      for (int s = 0; s < 3; s++) {
        assertEquals(
            states[s][point] + rates[s], scalar[s][point], 1e-11 * (1 + Math.abs(rates[s])));
      }
    }
  }

  @Test
  void everyFunctionAgreesWithTheInterpreter() {
    Model model = Models.parse(EveryFunction.text());
    double[][] states = new double[model.states().size()][POINTS];
    Arrays.setAll(states[0], point -> (point + 0.3) / POINTS);
    double[][] scalar = step(model, false, states);
    assertArrayEquals(scalar, step(model, true, states));
    for (int point = 0; point < POINTS; point++) {
      double[] rates = at(model, model.rates(), point, states);
      for (int s = 1; s < rates.length; s++) {
        assertEquals(rates[s], scalar[s][point], 1e-13, model.stateNames().get(s));
      }
    }
  }

  @Test
  void expAndLogAreWithinThreeUnitsInTheLastPlace() {
    Model model =
        Models.parse("model M variables a, b, c, d a' = 0 b' = 0 c' = exp(a) d' = log(b)");
    double[] special = {
      0,
      1,
      -1,
      709.7,
      710,
      -740,
      -800,
      1e300,
      -1e300,
      Double.NaN,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY
    };
    Random random = new Random(3);
    for (int round = 0; round < 60; round++) {
      double range = Math.pow(1.12, round);
      double[] a = random.doubles(POINTS, -range, range).toArray();
      double[] b =
          Arrays.stream(a).map(x -> Math.exp(0.8 * x) * (1 + 1e-3 * random.nextDouble())).toArray();
      System.arraycopy(special, 0, a, 0, special.length);
      System.arraycopy(special, 0, b, 0, special.length);
      double[][] result =
          step(
              model,
              round % 20 == 0,
              new double[][] {a, b, new double[POINTS], new double[POINTS]});
      for (int i = 0; i < POINTS; i++) {
        assertClose(StrictMath.exp(a[i]), result[2][i]);
        assertClose(StrictMath.log(b[i]), result[3][i]);
      }
    }
  }

  private static void assertClose(double expected, double actual) {
    assertEquals(expected, actual, Double.isFinite(expected) ? 3 * Math.ulp(expected) : 0);
  }
}

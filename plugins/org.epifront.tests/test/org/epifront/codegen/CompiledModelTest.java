package org.epifront.codegen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.epifront.model.Dynamics;
import org.epifront.model.Model;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;

class CompiledModelTest {
  private static void assertAgreesWithTheInterpreter(Model model, double[] state) {
    CompiledModel compiled = CompiledModel.of(model);
    Dynamics.Evaluator interpreter = model.dynamics().evaluator();
    double[] rates = new double[state.length];
    compiled.evaluate(0.4, state, model.constantValues(), rates);
    assertArrayEquals(interpreter.evaluate(0.4, state), rates, 0);
    double[][] expected = interpreter.jacobian(0.4, state);
    double[][] jacobian = new double[state.length][state.length];
    compiled.jacobian(0.4, state, model.constantValues(), jacobian);
    for (int row = 0; row < state.length; row++) {
      double scale = Arrays.stream(expected[row]).map(Math::abs).sum();
      assertArrayEquals(expected[row], jacobian[row], 1e-12 * (1 + scale));
    }
  }

  @Property(tries = 15, seed = "11")
  void agreesWithTheInterpreter(@ForAll long seed, @ForAll @IntRange(max = 6) int depth) {
    assertAgreesWithTheInterpreter(
        RandomRates.model(seed, depth), new Random(seed).doubles(3, 0.5, 1.5).toArray());
  }

  @Test
  void copesWithAgesByRegions() {
    Model model =
        Models.parse(
            """
            model Large
            index age = 1 .. 16
            index region = 1 .. 20
            compartments S[age, region], E[age, region], I[age, region], R[age, region]
            parameter β = 0.01
            let λ[region] = β*sum(b in age, I[b, region])
            flow S -> E : λ*S
            flow E -> I : E/3
            flow I -> R : I/5
            """);
    assertAgreesWithTheInterpreter(model, new Random(1).doubles(1280).toArray());
  }

  @Test
  void takesOtherParameterValues() {
    CompiledModel compiled =
        CompiledModel.of(
            Models.parse("model M variables class parameter int = 1 class' = -int*class"));
    double[] rate = new double[1];
    compiled.evaluate(0, new double[] {2}, new double[] {7}, rate);
    assertEquals(-14, rate[0]);
  }
}

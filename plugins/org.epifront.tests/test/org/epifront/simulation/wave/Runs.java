package org.epifront.simulation.wave;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Wave;
import org.epifront.model.source.Diagnostic;
import org.epifront.testing.Models;

/** Short ways to run the first wave of a model's text. */
final class Runs {
  static final String FISHER = "compartments u\ninfected u\nu' = u*(1 - u)\ndiffusion u = 1\n";

  static final String SIR =
      """
      compartments S, I, R
      infected I
      parameter β = 2
      flow S -> I : β*S*I
      flow I -> R : I
      diffusion I = 1
      initial S = 1
      """;

  private Runs() {}

  static WavePlan plan(String statements, String block) {
    Model model = Models.parse("model M\n" + statements + "\nwave w {\n" + block + "\n}\n");
    return WavePlan.of(model, (Wave) model.experiment("w").orElseThrow());
  }

  static WaveResult run(String statements, String block) {
    return WaveRunner.run(plan(statements, block), 1, FrameListener.NONE, Progress.NONE);
  }

  /** On the scalar kernel, which small runs finish before the vector one is compiled. */
  static WaveResult runSmall(String statements, String block) {
    return WaveRunner.run(plan(statements, block), 1, false, FrameListener.NONE, Progress.NONE);
  }

  static Diagnostic failure(String statements, String block) {
    return assertThrows(ModelException.class, () -> run(statements, block)).diagnostic();
  }

  static double[] last(WaveResult result, int state) {
    return result.frames().field(result.frames().count() - 1, state);
  }

  /** The greatest distance of a state at the end from a function of x and y. */
  static double error(WaveResult result, int state, DoubleBinaryOperator exact) {
    double[] field = last(result, state);
    Grid grid = result.grid();
    return IntStream.range(0, field.length)
        .mapToDouble(p -> Math.abs(field[p] - exact.applyAsDouble(grid.x(p), grid.y(p))))
        .max()
        .orElseThrow();
  }

  static void assertSays(String expected, String text) {
    assertTrue(text.contains(expected), text);
  }

  static void assertNote(String expected, WaveResult result) {
    assertSays(expected, String.join("\n", result.notes()));
  }
}

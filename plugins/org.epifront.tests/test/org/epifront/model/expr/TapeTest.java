package org.epifront.model.expr;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.epifront.testing.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TapeTest {
  private static final List<Expr> INPUTS = List.of(Exprs.name("a"), Exprs.name("b"));

  private static Expr parse(String text) {
    return Models.parse("model M variables a, b b' = 0 a' = " + text).rates().get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"steps", "interpolate"})
  void aScheduleIsItsConditionsInValueGradientAndBounds(String kind) {
    var lookup = (Expr.Lookup) parse(kind + "(2*a, 0: b, 1: 3, 2.5: a*b, 4: -b)");
    Tape tape = Tape.of(INPUTS, List.of(lookup, lookup.asConditions()));
    SparseGradients sparse = SparseGradients.of(tape, new int[] {0, 1}, 1000).orElseThrow();
    var random = new SplittableRandom(4);
    for (int trial = 0; trial < 200; trial++) {
      double[] work = tape.evaluateAt(leaf -> random.nextDouble(-1, 3));
      assertEquals(tape.output(work, 1), tape.output(work, 0));
      double[][] gradients = new double[2][work.length];
      tape.gradient(work, 0, gradients[0]);
      tape.gradient(work, 1, gradients[1]);
      double[] expected = Arrays.copyOf(gradients[1], 2);
      assertArrayEquals(expected, Arrays.copyOf(gradients[0], 2), 1e-13);
      double[] slopes = new double[2];
      sparse.gradient(
          0, work, tape.sizes(work), new double[2 * work.length], slopes, new double[2]);
      assertArrayEquals(expected, slopes, 1e-13);
      double[] lows = work.clone();
      double[] highs = work.clone();
      lows[0] -= random.nextDouble();
      highs[0] += random.nextDouble();
      tape.enclose(lows, highs);
      assertTrue(tape.output(lows, 0) <= tape.output(work, 0));
      assertTrue(tape.output(highs, 0) >= tape.output(work, 0));
    }
  }

  /** At a = 1001 and b = 1000. */
  @ParameterizedTest
  @CsvSource({"a - b, 2001", "a*b/4, 250250", "1/(a - b), 2001", "log(a - b), 2001", "-a, 1001"})
  void theSizeCountsWhatCancels(String text, double size) {
    Tape tape = Tape.of(INPUTS, List.of(parse(text)));
    double[] work = tape.evaluateAt(leaf -> 1001 - INPUTS.indexOf(leaf));
    assertEquals(size, tape.output(tape.sizes(work), 0), 1e-9);
  }
}

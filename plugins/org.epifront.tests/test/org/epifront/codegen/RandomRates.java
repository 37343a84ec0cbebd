package org.epifront.codegen;

import java.util.List;
import java.util.Random;
import org.epifront.model.Model;
import org.epifront.testing.Models;

/** Random models whose rates use every operation, and stay finite for states from 0.5 to 1.5. */
final class RandomRates {
  private static final List<String> FORMS =
      List.of(
          "(A + B)",
          "(A - B)",
          "(A*B)",
          "(A*B)",
          "(-A)",
          "(A/(2 + B^2))",
          "(k/(1 + A^2))",
          "(A/k)",
          "exp(-abs(A))",
          "log(1 + A^2)",
          "log10(2 + abs(A))",
          "sqrt(1 + A^2)",
          "(1 + A^2)^0.5",
          "(1 + A^2)^-3",
          "(1 + abs(A))^k",
          "(1 + abs(A))^sin(B)",
          "min(A, B)",
          "max(A, B)",
          "tanh(A)",
          "cos(A)",
          "atan(A)",
          "mod(a, 0.37)",
          "floor(3*b)",
          "sign(a - b)",
          "if(a < b, A, B)",
          "if(a > 1 and not (b >= 1 or t > 1), A, B)",
          "if(t < k or x > 3, A, B)",
          "interpolate(b, 0.7: 1, 1: k, 1.2: 0)",
          "steps(t, 0: 2, 0.2: 3)");

  private static final List<String> LEAVES =
      List.of("a", "b", "c", "a", "b", "k", "t", "x", "0.3", "n");

  private RandomRates() {}

  /** Its states are a, b and c. */
  static Model model(long seed, int depth) {
    Random random = new Random(seed);
    StringBuilder text =
        new StringBuilder("model M variables a, b, c parameter k = 1.3 let n = a + b*c\n");
    for (String state : List.of("a", "b", "c")) {
      text.append(state).append("' = ").append(expression(random, depth)).append('\n');
    }
    return Models.parse(text + "wave w { space x = 0 .. 9 time 0 .. 1 start a = 1 }");
  }

  private static String expression(Random random, int depth) {
    if (depth == 0) {
      return LEAVES.get(random.nextInt(LEAVES.size()));
    }
    String form = FORMS.get(random.nextInt(depth > 3 ? 2 : FORMS.size()));
    return form.replace("A", expression(random, depth - 1))
        .replace("B", expression(random, depth - 1));
  }
}

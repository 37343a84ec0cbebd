package org.epifront.codegen.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epifront.model.expr.Expr;
import org.epifront.model.io.Numbers;

/** The schedules and helper methods that the methods of one generated class have used. */
public final class ScheduleTables {
  private static final int NUMBERS_PER_LINE = 8;

  /** An array initialiser takes about 8 bytes a number, of the 64 KB that a method may have. */
  private static final int LINES_PER_METHOD = 2000;

  private static final String SCHEDULE =
      """

        /** Constant outside the knots; between them a straight line, or the earlier value. */
        private static double schedule(double[] knots, double[] values, boolean linear, double at) {
          int found = java.util.Arrays.binarySearch(knots, at + 0.0);
          int i = found >= 0 ? found : -found - 2;
          if (!linear || i < 0 || i == knots.length - 1) {
            return values[Math.max(i, 0)];
          }
          return values[i] + (values[i + 1] - values[i]) / (knots[i + 1] - knots[i]) * (at - knots[i]);
        }

        /** Long tables are text, since an array initialiser would pass the size limit of a method. */
        private static double[] numbers(String... lines) {
          String[] words = String.join(" ", lines).split(" ");
          double[] numbers = new double[words.length];
          for (int i = 0; i < words.length; i++) {
            numbers[i] = Double.parseDouble(words[i]);
          }
          return numbers;
        }
      """;

  private static final String MOD =
      """

        /** The remainder, with the sign of the divisor. */
        private static double mod(double a, double b) {
          return a - b * Math.floor(a / b);
        }
      """;

  private final Map<List<Double>, String> arrays = new LinkedHashMap<>();
  private boolean usesMod;

  /** Whether a schedule can be a table; one whose values are not literals becomes conditions. */
  public static boolean isTable(Expr.Lookup lookup) {
    return lookup.values().stream().allMatch(Expr.Num.class::isInstance);
  }

  String call(Expr.Lookup lookup, String argument) {
    List<Double> values = lookup.values().stream().map(v -> ((Expr.Num) v).value()).toList();
    return "schedule(%s, %s, %s, %s)"
        .formatted(
            array("KNOTS_", lookup.knots()), array("VALUES_", values), lookup.linear(), argument);
  }

  String mod() {
    usesMod = true;
    return "mod";
  }

  private String array(String prefix, List<Double> numbers) {
    int number = arrays.size() + 1;
    return arrays.computeIfAbsent(numbers, n -> prefix + number);
  }

  /** The fields and methods, as members of a class. */
  public String members() {
    StringBuilder text = new StringBuilder();
    int total = arrays.keySet().stream().mapToInt(List::size).sum();
    int perLine = Math.max(NUMBERS_PER_LINE, total / LINES_PER_METHOD);
    arrays.forEach(
        (numbers, name) -> {
          text.append("\n  private static final double[] ").append(name).append(" = numbers(");
          for (int i = 0; i < numbers.size(); i += perLine) {
            text.append(i == 0 ? "\n      " : ",\n      ")
                .append(
                    numbers.subList(i, Math.min(numbers.size(), i + perLine)).stream()
                        .map(Numbers::exact)
                        .collect(Collectors.joining(" ", "\"", "\"")));
          }
          text.append(");\n");
        });
    return text + (arrays.isEmpty() ? "" : SCHEDULE) + (usesMod ? MOD : "");
  }
}

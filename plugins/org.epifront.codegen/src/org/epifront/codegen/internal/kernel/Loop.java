package org.epifront.codegen.internal.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.epifront.codegen.internal.ClassCache;
import org.epifront.codegen.internal.JavaSyntax;
import org.epifront.model.expr.Op;

/**
 * The text of one method that loops over {@code i} from 0 to {@code count}, on vectors or on
 * doubles. Both do the same IEEE operations in the same order, with no fused multiply-add, so their
 * results are equal on every machine.
 */
final class Loop {
  private static final String IMPORTS = "import jdk.incubator.vector.*;\n";
  private static final String SPECIES =
      """
        static final VectorSpecies S = DoubleVector.SPECIES_PREFERRED.length() > 8
            ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
        static final VectorSpecies L = S.withLanes(long.class);
        static final int LANES = S.length();
      """;

  private final boolean vector;
  private final StringBuilder before = new StringBuilder();
  private final StringBuilder body = new StringBuilder();
  private final Map<String, String> constants = new HashMap<>();
  private final List<String> signs = new ArrayList<>();
  private int variables;

  Loop(boolean vector) {
    this.vector = vector;
  }

  /** The source of a class with these static methods. */
  static String type(boolean vector, String methods) {
    return "%spublic final class %s {\n%s%s}\n"
        .formatted(vector ? IMPORTS : "", ClassCache.CLASS_NAME, vector ? SPECIES : "", methods);
  }

  /** A {@code double} expression that does not change within the loop. */
  String constant(String value) {
    return constants.computeIfAbsent(
        value, v -> declare(before, false, vector ? "DoubleVector.broadcast(S, " + v + ")" : v));
  }

  String constant(double value) {
    return constant(JavaSyntax.literal(value));
  }

  String load(String array, String start) {
    String form = vector ? "DoubleVector.fromArray(S, %s, i + (%s))" : "%s[i + (%s)]";
    return declare(body, false, form.formatted(array, start));
  }

  void store(String value, String array, String start) {
    String form =
        vector ? "      %s.intoArray(%s, i + (%s));\n" : "      %2$s[i + (%3$s)] = %1$s;\n";
    body.append(form.formatted(value, array, start));
  }

  String unary(Op op, String a) {
    return declare(body, false, (vector ? "%2$s.%1$s()" : "Math.%s(%s)").formatted(op.symbol(), a));
  }

  String binary(Op op, String a, String b) {
    String method = op.name().toLowerCase(Locale.ROOT);
    if (vector) {
      return declare(body, false, "%s.%s(%s)".formatted(a, method, b));
    }
    String form = op.isFunction() ? "Math.%2$s(%1$s, %3$s)" : "%s %s %s";
    return declare(body, false, form.formatted(a, op.symbol(), b));
  }

  String choose(Op comparison, String a, String b, String yes, String no) {
    return declare(
        body,
        false,
        vector
            ? "%s.blend(%s, %s.compare(VectorOperators.%s, %s))"
                .formatted(no, yes, a, comparison.name(), b)
            : "%s %s %s ? %s : %s".formatted(a, comparison.symbol(), b, yes, no));
  }

  String bits(String a) {
    String form =
        vector ? "(LongVector) %s.reinterpretShape(L, 0)" : "Double.doubleToRawLongBits(%s)";
    return declare(body, true, form.formatted(a));
  }

  String fromBits(String a) {
    String form =
        vector ? "(DoubleVector) %s.reinterpretShape(S, 0)" : "Double.longBitsToDouble(%s)";
    return declare(body, false, form.formatted(a));
  }

  /** An operation on bits, by its name in {@code VectorOperators} and its Java symbol. */
  String onBits(String a, String name, String symbol, long b) {
    return declare(
        body,
        true,
        vector
            ? "%s.lanewise(VectorOperators.%s, %sL)".formatted(a, name, b)
            : "%s %s %sL".formatted(a, symbol, b));
  }

  /** The method returns whether any value given here had its sign bit set. */
  void watchSign(String value) {
    signs.add(bits(value));
  }

  String method(String name, String parameters) {
    String start = "";
    String update = "";
    String result = "false";
    if (!signs.isEmpty() && vector) {
      start = "    LongVector signs = LongVector.zero(L);\n";
      update =
          signs.stream().collect(Collectors.joining(").or(", "      signs = signs.or(", ");\n"));
      result = "signs.reduceLanes(VectorOperators.OR) < 0";
    } else if (!signs.isEmpty()) {
      start = "    long signs = 0;\n";
      update = "      signs |= " + String.join(" | ", signs) + ";\n";
      result = "signs < 0";
    }
    return """
          public static boolean %s(%s) {
        %s%s    for (int i = 0; i < count; i += %s) {
        %s%s    }
            return %s;
          }
        """
        .formatted(name, parameters, before, start, vector ? "LANES" : "1", body, update, result);
  }

  private String declare(StringBuilder where, boolean integer, String value) {
    String scalar = integer ? "long" : "double";
    String lanes = integer ? "LongVector" : "DoubleVector";
    String name = "v" + variables++;
    where.append("      ").append(vector ? lanes : scalar).append(' ').append(name);
    where.append(" = ").append(value).append(";\n");
    return name;
  }
}

package org.epifront.codegen.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.epifront.codegen.internal.Statements.Statement;
import org.epifront.model.expr.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Writes statements as one static method or, when they are many, as parts that it calls in turn.
 * Each part stays under the 8,000 bytes beyond which HotSpot never compiles a method, and parts are
 * grouped in nested classes so that no constant pool overflows.
 */
public final class MethodWriter {
  public static final String PARAMETERS =
      "double t, double[] position, double[] state, double[] parameters, double[] result";
  public static final String ARGUMENTS = "t, position, state, parameters, result";

  private static final int PART_BYTES = 7000;
  private static final int PARTS_PER_CLASS = 20;

  /** An input: the variable that holds it, and the array element that it is read from. */
  public record Input(String variable, String source, int order) {}

  private final Function<Expr, Input> inputs;
  private final Function<Expr, String> naming;
  private final ScheduleTables tables;
  private final IntFunction<String> comments;
  private final Map<Expr, String> variables = new HashMap<>();
  private final Map<Expr, Integer> sharedSlots = new HashMap<>();

  /**
   * @param naming gives a new variable for a subexpression
   * @param comments gives the inert text to put after each result, or nothing
   */
  public MethodWriter(
      Function<Expr, Input> inputs,
      Function<Expr, String> naming,
      ScheduleTables tables,
      IntFunction<String> comments) {
    this.inputs = inputs;
    this.naming = naming;
    this.tables = tables;
    this.comments = comments;
  }

  public String write(String name, List<Statement> statements) {
    String head = "  public static void " + name + "(\n      " + PARAMETERS + ") {\n";
    List<List<Statement>> parts = split(statements);
    if (parts.size() == 1) {
      return head + body(statements, "    ") + "  }\n";
    }
    parts.forEach(this::shareWhatIsReadFromEarlierParts);
    StringBuilder calls = new StringBuilder(head);
    calls.append("    double[] shared = new double[").append(sharedSlots.size()).append("];\n");
    StringBuilder classes = new StringBuilder();
    for (int i = 0; i < parts.size(); i++) {
      String owner = "PartsOf_" + name + "_" + (i / PARTS_PER_CLASS + 1);
      String part = "part" + (i + 1);
      calls.append("    %s.%s(%s, shared);\n".formatted(owner, part, ARGUMENTS));
      if (i % PARTS_PER_CLASS == 0) {
        classes.append("\n  private static final class ").append(owner).append(" {");
      }
      classes.append("\n    static void %s(%s, double[] shared) {\n".formatted(part, PARAMETERS));
      classes.append(body(parts.get(i), "      ")).append("    }\n");
      if ((i + 1) % PARTS_PER_CLASS == 0 || i + 1 == parts.size()) {
        classes.append("  }\n");
      }
    }
    return calls + "  }\n" + classes;
  }

  private static List<List<Statement>> split(List<Statement> statements) {
    List<List<Statement>> parts = new ArrayList<>();
    int first = 0;
    int size = 0;
    for (int i = 0; i < statements.size(); i++) {
      if (size + statements.get(i).size() > PART_BYTES) {
        parts.add(statements.subList(first, i));
        first = i;
        size = 0;
      }
      size += statements.get(i).size();
    }
    parts.add(statements.subList(first, statements.size()));
    return parts;
  }

  private void shareWhatIsReadFromEarlierParts(List<Statement> part) {
    for (Expr read : readFromOutside(part)) {
      if (!read.children().isEmpty()) {
        sharedSlots.putIfAbsent(read, sharedSlots.size());
      }
    }
  }

  private static Set<Expr> readFromOutside(List<Statement> part) {
    Set<Expr> reads = new LinkedHashSet<>();
    part.forEach(s -> reads.addAll(s.reads()));
    part.stream().filter(s -> s.output() < 0).forEach(s -> reads.remove(s.value()));
    return reads;
  }

  private String body(List<Statement> part, String indent) {
    List<String> lines = new ArrayList<>();
    Set<Expr> outside = readFromOutside(part);
    outside.stream()
        .filter(e -> e.children().isEmpty() && !(e instanceof Expr.Time))
        .map(inputs)
        .distinct()
        .sorted(Comparator.comparingInt(Input::order))
        .forEach(input -> lines.add(declare(input.variable(), input.source())));
    for (Expr read : outside) {
      if (!read.children().isEmpty()) {
        lines.add(declare(variables.get(read), "shared[" + sharedSlots.get(read) + "]"));
      }
    }
    JavaSyntax syntax = new JavaSyntax(this::variable, tables);
    for (Statement s : part) {
      if (s.output() >= 0) {
        String comment = comments.apply(s.output());
        String line = "result[" + s.output() + "] = " + syntax.value(s.value()) + ";";
        lines.add(comment.isEmpty() ? line : line + " // " + comment);
        continue;
      }
      String variable = naming.apply(s.value());
      lines.add(declare(variable, syntax.definition(s.value())));
      variables.put(s.value(), variable);
      if (sharedSlots.containsKey(s.value())) {
        lines.add("shared[" + sharedSlots.get(s.value()) + "] = " + variable + ";");
      }
    }
    return lines.stream().map(line -> indent + line + "\n").collect(Collectors.joining());
  }

  private @Nullable String variable(Expr e) {
    if (e instanceof Expr.Time) {
      return "t";
    }
    return e.children().isEmpty() ? inputs.apply(e).variable() : variables.get(e);
  }

  private static String declare(@Nullable String variable, String value) {
    return "double " + variable + " = " + value + ";";
  }
}

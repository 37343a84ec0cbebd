package org.epifront.export.latex;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.model.State;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.unit.Units;
import org.epifront.report.latex.Latex;
import org.epifront.report.latex.ModelLatex;

/** The tables of parameters and of initial values. */
final class ValueTables {
  private static final int MOST_MEMBERS = 16;
  private static final int LONGEST_DEFINITION = 100;

  private final Model model;
  private final ModelLatex latex;
  private final Units units;
  private final Set<String> described = new HashSet<>();

  private ValueTables(Model model) {
    this.model = model;
    latex = new ModelLatex(model);
    units = Units.of(model);
  }

  static String of(Model model) {
    ValueTables tables = new ValueTables(model);
    return table(
            "lll>{\\raggedright\\arraybackslash}p{0.4\\linewidth}",
            "Parameter & Value & Unit & Meaning",
            tables.rows(model.parameters(), Parameter::name, tables::parameter, 4))
        + table(
            "lll",
            "State & Initial value & Unit",
            tables.rows(model.states(), State::name, tables::state, 3));
  }

  private String parameter(Parameter parameter) {
    return cells(parameter.name(), parameter.value())
        + " & "
        + (described.add(Strata.family(parameter.name()))
            ? Latex.prose(parameter.description())
            : "");
  }

  private String state(State state) {
    return cells(state.name(), state.initial());
  }

  private String cells(String name, Expr value) {
    String unit = units.unitOf(name).map(u -> "$" + Latex.unit(u) + "$").orElse("");
    return "$" + latex.name(name) + "$ & " + value(value) + " & " + unit;
  }

  private String value(Expr value) {
    if (model.usesTime(value) || model.usesPosition(value)) {
      return "varies";
    }
    String written = latex.expression(value);
    String number = Latex.number(model.evaluate(value));
    boolean literal = value instanceof Expr.Num || written.equals(number);
    if (literal || written.length() > LONGEST_DEFINITION) {
      return "$" + (literal ? written : number) + "$";
    }
    return "$" + written + " = " + number + "$";
  }

  /** A large family is cut short, and a row says so. */
  private <T> List<String> rows(
      List<T> all, Function<T, String> name, Function<T, String> row, int columns) {
    Map<String, List<T>> families = new LinkedHashMap<>();
    for (T item : all) {
      families.computeIfAbsent(Strata.family(name.apply(item)), key -> new ArrayList<>()).add(item);
    }
    List<String> rows = new ArrayList<>();
    families.forEach(
        (family, members) -> {
          int shown = members.size() <= MOST_MEMBERS ? members.size() : 3;
          members.subList(0, shown).forEach(member -> rows.add(row.apply(member)));
          if (shown < members.size()) {
            rows.add(
                "\\multicolumn{%s}{l}{and %s more values of $%s$}"
                    .formatted(columns, members.size() - shown, latex.name(family)));
          }
        });
    return rows;
  }

  private static String table(String columns, String head, List<String> rows) {
    if (rows.isEmpty()) {
      return "";
    }
    return """
        \\begin{longtable}{%s}
        \\toprule
        %s \\\\
        \\midrule
        %s \\\\
        \\bottomrule
        \\end{longtable}
        """
        .formatted(columns, head, String.join(" \\\\\n", rows));
  }
}

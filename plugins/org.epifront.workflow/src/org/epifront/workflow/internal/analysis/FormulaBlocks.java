package org.epifront.workflow.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifront.analysis.NamedMatrix;
import org.epifront.analysis.internal.algebra.Definition;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.report.document.Block;
import org.epifront.report.document.SectionBuilder;
import org.epifront.report.latex.Latex;
import org.epifront.report.latex.ModelLatex;
import org.epifront.workflow.internal.show.Shown;
import org.epifront.workflow.internal.show.Tables;
import org.jspecify.annotations.Nullable;

/** Formulas and matrices as blocks of a document, each in text and in LaTeX. */
final class FormulaBlocks {
  private static final int LARGEST_MATRIX = 8;
  private static final int MOST_LINES = 30;
  private static final int MOST_ROWS_IN_JSON = 100;

  /** With the indentation of an inner section, a line stays within 120 characters. */
  static final int WIDEST = 112;

  private FormulaBlocks() {}

  /** Breaks a long line before a sign or, failing that, before a factor. */
  static String wrap(String line) {
    StringBuilder lines = new StringBuilder();
    String rest = line;
    while (rest.length() > WIDEST) {
      int sum = Math.max(rest.lastIndexOf(" + ", WIDEST), rest.lastIndexOf(" - ", WIDEST));
      int product = Math.max(rest.lastIndexOf('*', WIDEST), rest.lastIndexOf('/', WIDEST));
      int end = sum > WIDEST / 2 ? sum : product;
      if (end <= WIDEST / 2) {
        break;
      }
      lines.append(rest, 0, end).append('\n');
      rest = "    " + rest.substring(end).strip();
    }
    return lines + rest;
  }

  static Block formula(String left, String leftLatex, Expr right) {
    return new Block.Formula(
        wrap(left + " = " + ExprPrinter.print(right)), Latex.equation(leftLatex, right));
  }

  /** One line for each name, as in the formulas of an equilibrium. */
  static void formulas(SectionBuilder section, Map<String, Expr> values, Side side) {
    lines(section, values, side, MOST_LINES, Latex::expression);
  }

  /** Every line, with r0 and the endemic values typeset as in a paper. */
  static void formulas(SectionBuilder section, Model model, Map<String, Expr> values, Side side) {
    lines(section, values, side, values.size(), new ModelLatex(model)::expression);
  }

  private static void lines(
      SectionBuilder section,
      Map<String, Expr> values,
      Side side,
      int most,
      Function<Expr, String> typeset) {
    List<String> text = new ArrayList<>();
    List<String> latex = new ArrayList<>();
    for (Map.Entry<String, Expr> line : values.entrySet().stream().limit(most).toList()) {
      text.add(wrap(side.text.apply(line.getKey()) + " = " + ExprPrinter.print(line.getValue())));
      latex.add(side.latex.apply(line.getKey()) + " &= " + typeset.apply(line.getValue()));
    }
    section.add(new Block.Formula(String.join("\n", text), Latex.aligned(latex)));
    if (values.size() > most) {
      section.text("These are the first " + most + " of " + values.size() + " lines.");
    }
  }

  /** How a name is written on the left of its formula. */
  record Side(UnaryOperator<String> text, UnaryOperator<String> latex) {
    static final Side NAME = new Side(name -> name, Latex::name);
  }

  static void numbers(SectionBuilder section, String name, String latex, NamedMatrix<Double> m) {
    matrix(section, name, latex, m, Shown::number, Latex::number);
  }

  static void symbols(SectionBuilder section, String name, String latex, NamedMatrix<Expr> m) {
    matrix(section, name, latex, m, ExprPrinter::print, Latex::expression);
  }

  /** All rows of a small matrix; null for a large one. */
  static <T> @Nullable List<List<T>> json(NamedMatrix<T> matrix) {
    return matrix.size() <= MOST_ROWS_IN_JSON ? matrix.rows() : null;
  }

  private static <T> void matrix(
      SectionBuilder section,
      String name,
      String latexName,
      NamedMatrix<T> matrix,
      Function<T, String> text,
      Function<T, String> latex) {
    if (matrix.size() > LARGEST_MATRIX) {
      List<String> names = matrix.names();
      Tables.add(
          section,
          "The entries of " + name + " that are not zero:",
          List.of("Row", "Column", "Value"),
          matrix.entries(),
          e -> List.of(names.get(e.row()), names.get(e.column()), text.apply(e.value())));
    } else {
      section.add(
          new Block.Formula(
              layOut(name, matrix, text), latexName + " = " + Latex.matrix(cells(matrix, latex))));
    }
  }

  private static <T> List<List<String>> cells(NamedMatrix<T> matrix, Function<T, String> print) {
    return matrix.rows().stream().map(row -> row.stream().map(print).toList()).toList();
  }

  /** As a grid or, if that is too wide, entry by entry. */
  private static <T> String layOut(String name, NamedMatrix<T> matrix, Function<T, String> text) {
    String grid = grid(name, cells(matrix, text));
    if (grid.lines().allMatch(line -> line.length() <= WIDEST)) {
      return grid;
    }
    List<String> names = matrix.names();
    return matrix.entries().stream()
        .map(
            e ->
                "  (%s, %s): %s"
                    .formatted(names.get(e.row()), names.get(e.column()), text.apply(e.value())))
        .map(FormulaBlocks::wrap)
        .collect(Collectors.joining("\n", name + " is 0 but for these (row, column):\n", ""));
  }

  static String grid(String name, List<List<String>> rows) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    rows.forEach(row -> Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      lines.add(
          IntStream.range(0, row.size())
              .mapToObj(i -> " ".repeat(widths[i] - row.get(i).length()) + row.get(i))
              .collect(Collectors.joining("  ", "[ ", " ]")));
    }
    return name + " = " + String.join("\n" + " ".repeat(name.length() + 3), lines);
  }

  /** Adds nothing if there are no definitions. */
  static void where(SectionBuilder section, Model model, List<Definition> definitions) {
    List<String> text = new ArrayList<>();
    List<String> latex = new ArrayList<>();
    for (Definition line : definitions) {
      String when = line.atStart() ? " at the start" : "";
      text.add(
          wrap(
              (text.isEmpty() ? "where " : "      ")
                  + line.name()
                  + " = "
                  + model.print(line.formula())
                  + when));
      latex.add(
          (latex.isEmpty() ? "\\text{where}\\quad " : "")
              + Latex.name(line.name())
              + " &= "
              + new ModelLatex(model).expression(line.formula())
              + (line.atStart() ? "\\;" + Latex.text(when.strip()) : ""));
    }
    if (!text.isEmpty()) {
      section.add(new Block.Formula(String.join("\n", text), Latex.aligned(latex)));
    }
  }
}

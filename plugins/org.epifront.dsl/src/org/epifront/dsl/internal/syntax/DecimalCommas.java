package org.epifront.dsl.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.epifront.dsl.internal.lexer.FaultLog;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;

/** Finds commas that stand between digits, as in {@code 0,1}. */
public final class DecimalCommas {
  private DecimalCommas() {}

  /** The indices of such commas. */
  public static List<Integer> in(List<Token> tokens) {
    List<Integer> commas = new ArrayList<>();
    for (int i = 1; i + 1 < tokens.size(); i++) {
      Token before = tokens.get(i - 1);
      Token after = tokens.get(i + 1);
      boolean tight = before.end() + 1 == after.offset();
      if (tokens.get(i).is(",") && tight && before.isNumber() && after.isNumber()) {
        commas.add(i);
      }
    }
    return commas;
  }

  /** Whether some commas stand between digits and others have a space after them. */
  public static boolean areMixed(List<Token> tokens) {
    return !in(tokens).isEmpty()
        && IntStream.range(0, tokens.size() - 1)
            .anyMatch(
                i -> tokens.get(i).is(",") && tokens.get(i + 1).offset() > tokens.get(i).end());
  }

  /** Some journals print 0.25 as {@code 0·25}, which reads as a product. */
  static void warnOfRaisedPoints(String text, List<Token> tokens, FaultLog faults) {
    for (int i = 1; i + 1 < tokens.size(); i++) {
      Token dot = tokens.get(i);
      if (dot.is("*") && tokens.get(i - 1).isNumber() && !Token.at(tokens, i + 2).is("^")) {
        Span span = tokens.get(i - 1).through(tokens.get(i + 1));
        if (text.substring(span.offset(), span.end()).matches("[0-9]+[·⋅∙•][0-9]+([eE].*)?")) {
          String message =
              "This is read as a product. Write a point for a decimal, or `*` for a product.";
          QuickFix point = QuickFix.replace("Write a decimal point", dot.span(), ".");
          QuickFix star = QuickFix.replace("Write *", dot.span(), "*");
          faults.add(Diagnostic.warning("decimal-comma", message, span, point, star));
        }
      }
    }
  }

  /** One error for all the commas, placed at the first number. */
  public static Diagnostic report(List<Token> tokens, List<Integer> commas) {
    int first = commas.get(0);
    int last = first;
    for (int i = 1; i < commas.size() && commas.get(i) == last + 2; i++) {
      last += 2;
    }
    String whole = tokens.get(first - 1).text();
    String rest = tokens.get(first + 1).text();
    Span span = tokens.get(first - 1).through(tokens.get(last + 1));
    var point = new QuickFix("Replace the comma with a point", edits(tokens, commas, "."));
    var remove = new QuickFix("Remove the thousands mark", edits(tokens, commas, ""));
    if (whole.contains(".")) {
      String message = "A number takes a decimal point, and no marks between its thousands.";
      return Diagnostic.error("decimal-comma", message, span);
    }
    if (last > first || rest.contains(".")) {
      String message = "A number has no commas between its thousands.";
      return Diagnostic.error("decimal-comma", message, span, remove);
    }
    String message = "A number takes a decimal point, not a comma. Write " + whole + "." + rest;
    if (whole.length() <= 3 && !whole.startsWith("0") && rest.matches("[0-9]{3}")) {
      String both = message + ", or " + whole + rest + " if the comma marks thousands.";
      return Diagnostic.error("decimal-comma", both, span, point, remove);
    }
    return Diagnostic.error("decimal-comma", message + ".", span, point);
  }

  static List<TextEdit> edits(List<Token> tokens, List<Integer> commas, String replacement) {
    return commas.stream().map(i -> new TextEdit(tokens.get(i).span(), replacement)).toList();
  }
}

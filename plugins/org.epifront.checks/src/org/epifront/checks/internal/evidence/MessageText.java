package org.epifront.checks.internal.evidence;

import java.util.List;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.io.Numbers;

/** Pieces of messages. */
public final class MessageText {
  private static final int LONGEST_QUOTE = 60;

  private MessageText() {}

  public static String number(double value) {
    if (Double.isFinite(value)) {
      return Numbers.readable(value);
    }
    return Double.isNaN(value) ? "not a number" : "infinite";
  }

  /** Such as {@code a, b and c}, or {@code a, b and 7 more}. */
  public static String list(List<String> words, int most) {
    int size = words.size();
    if (size > most) {
      return String.join(", ", words.subList(0, most)) + " and " + (size - most) + " more";
    }
    return size < 2
        ? String.join("", words)
        : String.join(", ", words.subList(0, size - 1)) + " and " + words.get(size - 1);
  }

  /** The expression as a code span, cut if it is long. */
  public static String quote(Model model, Expr e) {
    String text = model.print(e);
    return text.codePointCount(0, text.length()) <= LONGEST_QUOTE
        ? "`" + text + "`"
        : "`" + text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE - 3)) + "...`";
  }
}

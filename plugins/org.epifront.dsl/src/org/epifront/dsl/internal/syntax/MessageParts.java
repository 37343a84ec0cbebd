package org.epifront.dsl.internal.syntax;

import java.util.Collection;
import java.util.List;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Span;
import org.epifront.model.source.Spelling;

/** Small parts of messages. */
public final class MessageParts {
  private static final int LONGEST_QUOTE = 60;
  private static final int LONGEST_LIST = 20;

  private MessageParts() {}

  /** The user's text in backticks, cut short if it is long. */
  public static String quote(String text) {
    return "`" + shorten(text, LONGEST_QUOTE) + "`";
  }

  /** So many characters at most, and an ellipsis for the rest. */
  public static String shorten(String text, int most) {
    boolean cut = text.codePointCount(0, text.length()) > most;
    return cut ? text.substring(0, text.offsetByCodePoints(0, most)) + "…" : text;
  }

  /** Such as {@code a, b or c}. */
  public static String list(List<String> words, String conjunction) {
    int last = words.size() - 1;
    if (last >= LONGEST_LIST) {
      return String.join(", ", words.subList(0, 3)) + ", …, " + words.get(last);
    }
    return last < 1
        ? String.join("", words)
        : String.join(", ", words.subList(0, last)) + " " + conjunction + " " + words.get(last);
  }

  /** Such as {@code 1 value} or {@code 3 values}. */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** An error that suggests the closest candidate, with its fix, or else ends with the advice. */
  public static Diagnostic misspelt(
      String code, String problem, Token word, Collection<String> candidates, String advice) {
    return Spelling.closest(word.text(), candidates)
        .map(meant -> meant(code, problem, word, meant))
        .orElseGet(() -> Diagnostic.error(code, (problem + " " + advice).strip(), word.span()));
  }

  static Diagnostic meant(String code, String problem, Token word, String meant) {
    String message = problem + " Did you mean " + meant + "?";
    return Diagnostic.error(code, message, word.span(), changeTo(word.span(), meant));
  }

  public static QuickFix changeTo(Span span, String text) {
    return QuickFix.replace("Change to " + text, span, text);
  }

  static Diagnostic syntax(String message, Span span, QuickFix... fixes) {
    return Diagnostic.error("syntax", message, span, fixes);
  }
}

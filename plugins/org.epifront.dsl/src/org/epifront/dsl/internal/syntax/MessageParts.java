package org.epifront.dsl.internal.syntax;

import java.util.Collection;
import java.util.List;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.QuickFix;
import org.epifront.model.source.Spelling;

/** Small parts of messages. */
public final class MessageParts {
  private static final int LONGEST_QUOTE = 60;
  private static final int LONGEST_LIST = 20;

  private MessageParts() {}

  /** The user's text in backticks, cut short if it is long. */
  public static String quote(String text) {
    boolean cut = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
    return "`"
        + (cut ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "…" : text)
        + "`";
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
        .map(
            meant ->
                Diagnostic.error(
                    code,
                    problem + " Did you mean " + meant + "?",
                    word.span(),
                    QuickFix.replace("Change to " + meant, word.span(), meant)))
        .orElseGet(() -> Diagnostic.error(code, (problem + " " + advice).strip(), word.span()));
  }
}

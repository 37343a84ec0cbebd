package org.epifront.export.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Breaks code and comments into lines. */
final class LineBreaker {
  private static final int WIDTH = 92;

  private final Dialect dialect;

  LineBreaker(Dialect dialect) {
    this.dialect = dialect;
  }

  /** A user's words on one line, with nothing that could end a comment or reorder the text. */
  static String inert(String words) {
    return words.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Z}]+", " ").strip();
  }

  /** A paragraph as comment lines. */
  List<String> comment(String words) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder(dialect.lexicon().commentMark());
    for (String word : inert(words).split(" ", -1)) {
      if (line.length() > 2 && line.length() + word.length() >= WIDTH) {
        lines.add(line.toString());
        line = new StringBuilder(dialect.lexicon().commentMark());
      }
      line.append(' ').append(word);
    }
    lines.add(line.toString().strip());
    return lines;
  }

  /** A long value goes in parentheses, where every language lets it run over several lines. */
  String statement(String target, String value) {
    boolean fits = target.length() + value.length() < WIDTH - 8;
    return dialect.assignment(target, fits ? value : wrap("(" + value + ")"));
  }

  /** Breaks bracketed code after a comma, plus or minus that is not inside a string. */
  String wrap(String code) {
    StringBuilder text = new StringBuilder();
    int lineStart = 0;
    int candidate = -1;
    char quote = 0;
    for (int i = 0; i < code.length(); i++) {
      char c = code.charAt(i);
      if (c == '"' || c == '\'') {
        quote = quote == 0 ? c : quote == c ? 0 : quote;
      } else if (c == ' ' && quote == 0 && i > 0 && ",+-".indexOf(code.charAt(i - 1)) >= 0) {
        candidate = i;
      }
      if (i - lineStart > WIDTH - 16 && candidate > lineStart) {
        text.append(code, lineStart, candidate).append(dialect.continuation()).append("\n    ");
        lineStart = candidate + 1;
      }
    }
    return text.append(code, lineStart, code.length()).toString();
  }

  /** One item on each line. */
  String tall(Lexicon.Brackets brackets, List<String> items) {
    if (items.isEmpty()) {
      return brackets.around(items);
    }
    String lineEnd = dialect.continuation() + "\n";
    return brackets.open()
        + lineEnd
        + items.stream().map(this::indented).collect(Collectors.joining("," + lineEnd))
        + lineEnd
        + brackets.close();
  }

  String indented(String lines) {
    return dialect.lexicon().indent() + lines.replace("\n", "\n" + dialect.lexicon().indent());
  }
}

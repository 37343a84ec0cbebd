package org.epifront.export.java;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The user's text as inert ASCII, so that the source compiles under any encoding. */
final class JavaText {
  private static final Pattern GREEK = Pattern.compile("GREEK (SMALL|CAPITAL) LETTER (\\w+)");
  private static final int LINE = 90;

  /** An argument list takes about 8 bytes a line, of the 64 KB that a method may have. */
  private static final int MOST_LINES = 800;

  private JavaText() {}

  /** Spells out Greek letters and drops accents. Other letters become {@code uXXXX}. */
  static String ascii(String text) {
    StringBuilder plain = new StringBuilder();
    for (int c : Normalizer.normalize(text, Normalizer.Form.NFKD).codePoints().toArray()) {
      Matcher greek = GREEK.matcher(Objects.requireNonNullElse(Character.getName(c), ""));
      if (c >= ' ' && c <= '~') {
        plain.append((char) c);
      } else if (greek.matches()) {
        String letter = greek.group(2).toLowerCase(Locale.ROOT).replace("lamda", "lambda");
        boolean capital = greek.group(1).equals("CAPITAL");
        plain.append(
            capital ? Character.toUpperCase(letter.charAt(0)) + letter.substring(1) : letter);
      } else if (Character.isLetterOrDigit(c)) {
        plain.append('u').append(Integer.toHexString(c));
      } else if (Character.getType(c) != Character.NON_SPACING_MARK) {
        plain.append(Character.getType(c) == Character.DASH_PUNCTUATION ? '-' : ' ');
      }
    }
    return plain.toString();
  }

  /** Safe in a comment of either kind: a backslash could start a Unicode escape of a line end. */
  static String comment(String text) {
    return ascii(text).replace('\\', '/').replace("*/", "* /").strip();
  }

  static String string(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        literal.append('\\').append(c);
      } else if (c < ' ') {
        literal.append(String.format(Locale.ROOT, "\\%03o", (int) c));
      } else {
        literal.append(
            c <= '~' ? String.valueOf(c) : String.format(Locale.ROOT, "\\u%04x", (int) c));
      }
    }
    return literal.append('"').toString();
  }

  /** The arguments for a method of the project's class {@code Words}. */
  static String words(List<String> words) {
    int width = Math.max(LINE, words.stream().mapToInt(w -> w.length() + 1).sum() / MOST_LINES);
    List<String> lines = new ArrayList<>();
    StringJoiner line = new StringJoiner(" ");
    for (String word : words) {
      if (line.length() > 0 && line.length() + word.length() > width) {
        lines.add(string(line.toString()));
        line = new StringJoiner(" ");
      }
      line.add(word);
    }
    if (line.length() > 0) {
      lines.add(string(line.toString()));
    }
    return (lines.size() > 1 ? "\n      " : "") + String.join(",\n      ", lines);
  }
}

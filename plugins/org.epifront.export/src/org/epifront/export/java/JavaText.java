package org.epifront.export.java;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.epifront.codegen.JavaSource;
import org.epifront.model.internal.name.Identifiers;
import org.epifront.model.io.Numbers;

/** The user's text as inert ASCII, so that the source compiles under any encoding. */
final class JavaText {
  private static final int LINE = 90;

  /** An argument list takes about 8 bytes a line, of the 64 KB that a method may have. */
  private static final int MOST_LINES = 800;

  private JavaText() {}

  /** Safe in a comment of either kind: a backslash could start a Unicode escape of a line end. */
  static String comment(String text) {
    return Identifiers.ascii(text).replace('\\', '/').replace("*/", "* /").strip();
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

  /** An array of any length. */
  static String numbers(double[] values) {
    return "Words.numbers(" + words(Arrays.stream(values).mapToObj(Numbers::exact).toList()) + ")";
  }

  /** The project's record of a span of time. */
  static String output(double from, double to, double every) {
    return "new Simulation(%s, %s, %s)"
        .formatted(JavaSource.literal(from), JavaSource.literal(to), JavaSource.literal(every));
  }
}

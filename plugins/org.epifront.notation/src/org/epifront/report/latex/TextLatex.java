package org.epifront.report.latex;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Escapes users' words. Special characters are set as symbols, which both engines agree on. */
final class TextLatex {
  private static final String SPECIAL = "\\~^_%&#${}<>|\"`@[]−·×→′≤≥±∞≈²³₀₁₂";
  private static final List<String> SYMBOLS =
      List.of(
          ("\\backslash \\sim \\wedge \\_ \\% \\& \\# \\$ \\{ \\} < > | {}^{\\prime\\prime}"
                  + " {}^{\\backslash} \\text{@} [ ] - \\cdot \\times \\rightarrow {}^{\\prime} \\leq"
                  + " \\geq \\pm \\infty \\approx {}^{2} {}^{3} {}_{0} {}_{1} {}_{2}")
              .split(" "));
  private static final String ACCENTS =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327";
  private static final String ACCENT_COMMANDS = "`'^~=u.\"rHvc";
  private static final Map<String, String> LIGATURES =
      Map.of(
          "ß", "\\ss", "ø", "\\o", "Ø", "\\O", "æ", "\\ae", "Æ", "\\AE", "œ", "\\oe", "ł", "\\l",
          "Ł", "\\L", "ı", "\\i");
  private static final Map<String, String> PUNCTUATION =
      Map.of("–", "--", "—", "---", "‘", "`", "’", "'", "“", "``", "”", "''", "…", "...");

  private TextLatex() {}

  /** For math mode; runs of ordinary characters go inside the given command. */
  static String inMath(String words, String command) {
    return escape(words, run -> command + "{" + run + "}", symbol -> "{" + symbol + "}");
  }

  static String inProse(String words) {
    return escape(words, run -> run, symbol -> "\\ensuremath{" + symbol + "}");
  }

  private static String escape(
      String words, UnaryOperator<String> ordinary, UnaryOperator<String> special) {
    var out = new StringBuilder();
    var run = new StringBuilder();
    for (int c : words.codePoints().toArray()) {
      int index = SPECIAL.indexOf(c);
      Optional<String> symbol = index < 0 ? Greek.letter(c) : Optional.of(SYMBOLS.get(index));
      if (symbol.isEmpty()) {
        run.appendCodePoint(Character.isISOControl(c) || Character.isSpaceChar(c) ? ' ' : c);
        continue;
      }
      if (!run.isEmpty()) {
        out.append(ordinary.apply(run.toString()));
        run.setLength(0);
      }
      out.append(special.apply(symbol.get()));
    }
    return run.isEmpty() ? out.toString() : out + ordinary.apply(run.toString());
  }

  /** One character for text mode. */
  static String inAscii(String character) {
    String parts = Normalizer.normalize(character, Normalizer.Form.NFD);
    int accent =
        parts.length() == 2 && parts.charAt(0) < 128 ? ACCENTS.indexOf(parts.charAt(1)) : -1;
    if (accent >= 0) {
      return "\\" + ACCENT_COMMANDS.charAt(accent) + "{" + parts.charAt(0) + "}";
    }
    if (LIGATURES.containsKey(character)) {
      return "{" + LIGATURES.get(character) + "}";
    }
    return PUNCTUATION.getOrDefault(
        character, String.format(Locale.ROOT, "(U+%04X)", character.codePointAt(0)));
  }
}

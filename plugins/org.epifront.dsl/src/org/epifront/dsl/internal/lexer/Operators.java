package org.epifront.dsl.internal.lexer;

import java.util.HashMap;
import java.util.Map;

/** The spellings of operators and punctuation. */
final class Operators {
  /** Each plain spelling, then the characters that look like it. */
  private static final Map<String, String> ACCEPTED =
      table(
          """
          - − – — ‐ ‑ ‒ ﹣ －
          * · × ⋅ ∗ ∙ • ＊ ⨯
          / ÷ ∕ ⁄ ／
          + ＋
          ^ ˆ ＾
          = ＝
          -> → ⟶ ➔ −> –>
          ' ′ ’ ´ ʹ ʼ
          <= ≤ ⩽ ≦
          >= ≥ ⩾ ≧
          != ≠
          .. … ‥
          ( （
          ) ）
          , ，
          : ： ∶
          <
          >
          ==
          [
          ]
          {
          }
          """);

  /** Each plain spelling, then what other languages write for it. */
  private static final Map<String, String> FOREIGN =
      table(
          """
          ^ ** .^
          * .*
          and && &
          or || |
          != <> ~=
          -> --> => ⇒
          = :=
          .. ...
          """);

  private Operators() {}

  /** The longest spelling at an offset; empty if there is none. */
  static String at(String text, int offset) {
    for (int end = Math.min(offset + 3, text.length()); end > offset; end--) {
      String written = text.substring(offset, end);
      if (ACCEPTED.containsKey(written) || FOREIGN.containsKey(written)) {
        return written;
      }
    }
    return "";
  }

  static boolean isForeign(String written) {
    return !ACCEPTED.containsKey(written);
  }

  static String plain(String written) {
    return ACCEPTED.getOrDefault(written, FOREIGN.getOrDefault(written, written));
  }

  private static Map<String, String> table(String rows) {
    Map<String, String> table = new HashMap<>();
    for (String row : rows.split("\n")) {
      String[] spellings = row.split(" ");
      for (String spelling : spellings) {
        table.put(spelling, spellings[0]);
      }
    }
    return table;
  }
}

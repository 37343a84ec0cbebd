package org.epifront.dsl.internal.lexer;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The Greek letters by their LaTeX names. */
public final class LetterNames {
  /** Such as {@code beta} to {@code β}, in the order of the alphabet. */
  public static final Map<String, String> BY_NAME = table();

  private LetterNames() {}

  /** {@code gamma1} for {@code γ1}. */
  public static String spellOut(String name) {
    String spelt = name;
    for (Map.Entry<String, String> letter : BY_NAME.entrySet()) {
      spelt = spelt.replace(letter.getValue(), letter.getKey());
    }
    return spelt;
  }

  private static Map<String, String> table() {
    String[] names =
        ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau"
                + " upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega")
            .split(" ");
    String letters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
    Map<String, String> table = new LinkedHashMap<>();
    for (int i = 0; i < names.length; i++) {
      table.put(names[i], letters.substring(i, i + 1));
    }
    return Collections.unmodifiableMap(table);
  }
}

package org.epifront.dsl.internal.lexer;

import java.text.Normalizer;

/** Which characters make a name, and which spellings are one name. */
public final class NameCharacters {
  private static final String VARIANTS = "∆ɛɣɑ";
  private static final String GREEK = "Δεγα";

  /** Greek and Cyrillic letters that no font tells from Latin ones. */
  private static final String TWINS = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοАВЕКМНОРСТХЅІаеорсухѕі";

  private static final String LATIN = "ABEZHIKMNOPTYXoABEKMHOPCTXSIaeopcyxsi";

  private NameCharacters() {}

  public static boolean isStart(int c) {
    return (Character.isLetter(c) && c != 'ʹ' && c != 'ʼ') || c == '_' || c == '∆';
  }

  public static boolean isPart(int c) {
    int type = Character.getType(c);
    return isStart(c)
        || Character.isDigit(c)
        || (c >= '₀' && c <= '₉')
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.FORMAT;
  }

  public static boolean isName(String text) {
    return !text.isEmpty()
        && isStart(text.codePointAt(0))
        && text.codePoints().allMatch(NameCharacters::isPart);
  }

  /** Whether it is a name, in the spelling that {@link #normalize} gives. */
  public static boolean isPlainName(String text) {
    return isName(text) && normalize(text).equals(text);
  }

  /** The one spelling of all names that look like this one. */
  public static String normalize(String name) {
    if (isAscii(name)) {
      return name;
    }
    var plain = new StringBuilder();
    for (int c : Normalizer.normalize(name, Normalizer.Form.NFKC).codePoints().toArray()) {
      if (isPart(c) && Character.getType(c) != Character.FORMAT) {
        plain.appendCodePoint(VARIANTS.indexOf(c) < 0 ? c : GREEK.charAt(VARIANTS.indexOf(c)));
      }
    }
    var latin = new StringBuilder();
    for (char c : plain.toString().toCharArray()) {
      latin.append(TWINS.indexOf(c) < 0 ? c : LATIN.charAt(TWINS.indexOf(c)));
    }
    // A word that is really Greek or Russian keeps its own letters.
    return isAscii(latin.toString()) && !latin.isEmpty()
        ? latin.toString()
        : plain.isEmpty() ? name : plain.toString();
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return false;
      }
    }
    return true;
  }
}

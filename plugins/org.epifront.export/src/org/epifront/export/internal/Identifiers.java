package org.epifront.export.internal;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Distinct ASCII identifiers for a model's names. A name that is legal as it stands is kept. */
public final class Identifiers {
  private static final Pattern GREEK = Pattern.compile("GREEK (SMALL|CAPITAL) LETTER (\\w+)");

  /** MATLAB allows 63 characters, and a suffix may follow. */
  private static final int LONGEST = 52;

  private final Set<String> reserved;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, String> identifiers = new LinkedHashMap<>();

  public Identifiers(Collection<String> names, Set<String> reserved) {
    this.reserved = reserved;
    for (String name : names) {
      if (legal(name, reserved).equals(name) && taken.add(name)) {
        identifiers.put(name, name);
      }
    }
    names.forEach(name -> identifiers.computeIfAbsent(name, this::fresh));
  }

  /** Spells out Greek letters and drops accents. Other letters become {@code uXXXX}. */
  public static String ascii(String text) {
    StringBuilder plain = new StringBuilder();
    for (int c : Normalizer.normalize(text, Normalizer.Form.NFKD).codePoints().toArray()) {
      if (c >= ' ' && c <= '~') {
        plain.append((char) c);
        continue;
      }
      Matcher greek = GREEK.matcher(Objects.requireNonNullElse(Character.getName(c), ""));
      if (greek.matches()) {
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

  /** The nearest identifier that is not reserved. */
  public static String legal(String name, Set<String> reserved) {
    String plain = ascii(name).replace("]", "").replaceAll("\\W", "_");
    if (plain.isEmpty() || !Character.isLetter(plain.charAt(0))) {
      plain = "v" + plain;
    }
    plain = plain.substring(0, Math.min(plain.length(), LONGEST));
    return reserved.contains(plain) ? plain + "_" : plain;
  }

  /** The words of a text, for lists of reserved names. */
  public static Set<String> words(String text) {
    return Set.copyOf(List.of(text.strip().split("\\s+")));
  }

  public String of(String name) {
    return Objects.requireNonNull(identifiers.get(name), name);
  }

  /** An identifier near the wish that nothing else has. */
  String fresh(String wish) {
    String stem = legal(wish, reserved);
    String identifier = stem;
    for (int n = 2; reserved.contains(identifier) || !taken.add(identifier); n++) {
      identifier = stem + (stem.endsWith("_") ? "" : "_") + n;
    }
    return identifier;
  }

  /** The identifier of each name that had to change. */
  public Map<String, String> renamed() {
    Map<String, String> renamed = new LinkedHashMap<>(identifiers);
    renamed.entrySet().removeIf(entry -> entry.getKey().equals(entry.getValue()));
    return renamed;
  }
}

package org.epifront.sbml.internal;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** SBML ids, which allow only ASCII: {@code β[young]} becomes {@code beta_young}. */
final class Ids {
  private static final Pattern VALID = Pattern.compile("[A-Za-z_]\\w*");
  private static final Pattern GREEK =
      Pattern.compile("GREEK (SMALL|CAPITAL) LETTER (?:FINAL )?(\\w+)");

  private final Map<String, String> ids = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  /** Names that are valid ids keep them, whatever the others become. */
  Ids(List<String> names) {
    names.stream().filter(VALID.asMatchPredicate()).forEach(name -> ids.put(name, fresh(name)));
    names.forEach(name -> ids.computeIfAbsent(name, this::fresh));
  }

  /** The id of a name of the model, or an id from {@link #fresh} as it is. */
  String of(String name) {
    return ids.getOrDefault(name, name);
  }

  String fresh(String wish) {
    String spelled =
        Normalizer.normalize(wish, Normalizer.Form.NFKD)
            .replaceAll("[\\p{M}\\]]", "")
            .codePoints()
            .mapToObj(Ids::spell)
            .collect(Collectors.joining());
    return Names.fresh(VALID.matcher(spelled).matches() ? spelled : "_" + spelled, taken);
  }

  private static String spell(int character) {
    if (character < 128) {
      return Character.isLetterOrDigit(character) ? Character.toString(character) : "_";
    }
    Matcher greek = GREEK.matcher(Objects.requireNonNullElse(Character.getName(character), ""));
    if (!greek.matches()) {
      return "u" + Integer.toHexString(character);
    }
    // Unicode spells it LAMDA.
    String word = greek.group(2).replace("LAMDA", "LAMBDA");
    int capitals = greek.group(1).equals("CAPITAL") ? 1 : 0;
    return word.substring(0, capitals) + word.substring(capitals).toLowerCase(Locale.ROOT);
  }
}

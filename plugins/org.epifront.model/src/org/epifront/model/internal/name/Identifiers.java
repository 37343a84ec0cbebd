package org.epifront.model.internal.name;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epifront.model.Let;
import org.epifront.model.Model;
import org.epifront.model.Parameter;

/** Distinct ASCII identifiers for a model's names. A name that is legal as it stands is kept. */
public final class Identifiers {
  private static final Pattern GREEK = Pattern.compile("GREEK (SMALL|CAPITAL) LETTER (\\w+)");

  /** MATLAB allows 63 characters, and a suffix may follow. */
  private static final int LONGEST = 52;

  private final Set<String> reserved;
  private final boolean sbml;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, String> identifiers = new LinkedHashMap<>();

  private Identifiers(Collection<String> names, Set<String> reserved, boolean sbml) {
    this.reserved = reserved;
    this.sbml = sbml;
    for (String name : names) {
      if (nearest(name).equals(name) && taken.add(name)) {
        identifiers.put(name, name);
      }
    }
    names.forEach(name -> identifiers.computeIfAbsent(name, this::fresh));
  }

  /** Variables of a programming language, none of which is among the reserved words. */
  public static Identifiers forCode(Collection<String> names, Set<String> reserved) {
    return new Identifiers(names, reserved, false);
  }

  /** SBML ids, which have any length, may start with an underscore, and keep symbols as codes. */
  public static Identifiers forSbml(Collection<String> names) {
    return new Identifiers(names, Set.of(), true);
  }

  /** The states, the parameters and the {@code let} values. */
  public static List<String> declaredIn(Model model) {
    return Stream.of(
            model.stateNames().stream(),
            model.parameters().stream().map(Parameter::name),
            model.lets().stream().map(Let::name))
        .flatMap(names -> names)
        .toList();
  }

  /** Spells out Greek letters and drops accents. Other letters become {@code uXXXX}. */
  public static String ascii(String text) {
    return ascii(text, c -> Character.isLetterOrDigit(c) ? code(c) : blank(c));
  }

  private static String code(int character) {
    return "u" + Integer.toHexString(character);
  }

  private static String blank(int character) {
    return switch (Character.getType(character)) {
      case Character.NON_SPACING_MARK -> "";
      case Character.DASH_PUNCTUATION -> "-";
      default -> " ";
    };
  }

  private static String ascii(String text, IntFunction<String> other) {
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
      } else {
        plain.append(other.apply(c));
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

  private String nearest(String name) {
    if (!sbml) {
      return legal(name, reserved);
    }
    String letters =
        Normalizer.normalize(name, Normalizer.Form.NFKD)
            .replaceAll("[\\p{M}\\]]", "")
            .replace('ς', 'σ');
    String id = ascii(letters, Identifiers::code).replaceAll("\\W", "_");
    return id.isEmpty() || Character.isDigit(id.charAt(0)) ? "_" + id : id;
  }

  /** The wish, numbered from 2 until the test accepts it. */
  public static String numbered(String wish, Predicate<String> accepts) {
    return numbered(wish, "_", accepts);
  }

  private static String numbered(String wish, String separator, Predicate<String> accepts) {
    String name = wish;
    for (int n = 2; !accepts.test(name); n++) {
      name = wish + separator + n;
    }
    return name;
  }

  /** The words of a text, for lists of reserved names. */
  public static Set<String> words(String text) {
    return Set.copyOf(List.of(text.strip().split("\\s+")));
  }

  /** The identifier of one of the names, or a {@link #fresh} one as it is. */
  public String of(String name) {
    return Objects.requireNonNull(
        identifiers.getOrDefault(name, taken.contains(name) ? name : null), name);
  }

  /** An identifier near the wish that nothing else has. */
  public String fresh(String wish) {
    String stem = nearest(wish);
    return numbered(
        stem,
        !sbml && stem.endsWith("_") ? "" : "_",
        name -> !reserved.contains(name) && taken.add(name));
  }

  /** The identifier of each name that had to change. */
  public Map<String, String> renamed() {
    Map<String, String> renamed = new LinkedHashMap<>(identifiers);
    renamed.entrySet().removeIf(entry -> entry.getKey().equals(entry.getValue()));
    return renamed;
  }
}

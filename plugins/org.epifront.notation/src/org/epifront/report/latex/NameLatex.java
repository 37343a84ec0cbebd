package org.epifront.report.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epifront.model.Strata;

/** Splits a name into a symbol and its subscripts. */
final class NameLatex {
  private static final Pattern UNDERSCORE = Pattern.compile("([^_]+)_([^_].*)");
  private static final Pattern NUMBERED = Pattern.compile("(\\D+)(\\d+)");
  private static final Pattern INDEX = Pattern.compile("[A-Za-z]'*|\\d+");
  private static final int LONGEST_STEM = 3;

  /** Ends a family that is set upright and whole. No name of a model has it. */
  static final String AS_TYPED = "!";

  /** R0 itself, which no name of a model can be mistaken for. */
  static final String R0 = "r0()";

  /** A steady value or the rate of what is named. */
  static final Pattern APPLIED = Pattern.compile("(?s)(endemic|disease_free|rate)\\((.+)\\)");

  private static final Pattern LETTER = Pattern.compile("(?s)(\\\\?[A-Za-z]+)((?:_.*)?)");

  private NameLatex() {}

  static String print(String name) {
    Matcher applied = APPLIED.matcher(name);
    if (applied.matches()) {
      String inner = print(applied.group(2));
      return switch (applied.group(1)) {
        case "endemic" -> inner + "^{*}";
        case "disease_free" -> inner + "^{0}";
        default -> dotted(inner);
      };
    }
    return name.equals(R0) ? "\\mathcal{R}_0" : plain(name);
  }

  /** The dot stands over the symbol, and not over its subscripts too. */
  private static String dotted(String name) {
    Matcher letter = LETTER.matcher(name);
    return letter.matches()
        ? "\\dot{" + letter.group(1) + "}" + letter.group(2)
        : "{" + name + "}'";
  }

  private static String plain(String name) {
    String family = Strata.family(name);
    boolean asTyped = family.endsWith(AS_TYPED);
    List<String> parts =
        new ArrayList<>(asTyped ? List.of(family.replace(AS_TYPED, "")) : split(family));
    String stem = parts.remove(0);
    String symbol =
        family.equals(IndexNotation.SUM) ? "\\sum" : asTyped ? upright(stem) : word(stem);
    parts.addAll(Strata.labelsOf(name));
    return parts.isEmpty()
        ? symbol
        : parts.stream().map(NameLatex::word).collect(Collectors.joining(",", symbol + "_{", "}"));
  }

  /** The symbol, then its subscripts. A name made of words, {@code birth_rate}, stays whole. */
  private static List<String> split(String name) {
    Matcher underscore = UNDERSCORE.matcher(name);
    if (underscore.matches()) {
      String stem = underscore.group(1);
      if (stem.length() > LONGEST_STEM && Greek.spelled(split(stem).get(0)).isEmpty()) {
        return List.of(name);
      }
      return Stream.concat(split(stem).stream(), Stream.of(underscore.group(2).split("_")))
          .toList();
    }
    if ((name.length() > 1 && Greek.letter(name.charAt(0)).isPresent())
        || (name.matches("[A-Z][a-z]") && Greek.spelled(name).isEmpty())) {
      return List.of(name.substring(0, 1), name.substring(1));
    }
    Matcher numbered = NUMBERED.matcher(name);
    return numbered.matches()
        ? Stream.concat(split(numbered.group(1)).stream(), Stream.of(numbered.group(2))).toList()
        : List.of(name);
  }

  /** Whether a name starts with a word, which is set upright, and not with a letter. */
  static boolean isWord(String name) {
    return print(name).matches("(?s)\\{+\\\\(mathrm|text).*");
  }

  private static String word(String word) {
    if (INDEX.matcher(word).matches()) {
      return word;
    }
    Optional<String> greek =
        word.length() == 1 ? Greek.letter(word.charAt(0)) : Greek.spelled(word);
    return greek.orElseGet(() -> upright(word));
  }

  /** Math mode would drop the spaces of a label, and read its hyphen as a minus. */
  private static String upright(String word) {
    return "{" + TextLatex.inMath(word, word.matches("\\w*") ? "\\mathrm" : "\\text") + "}";
  }
}

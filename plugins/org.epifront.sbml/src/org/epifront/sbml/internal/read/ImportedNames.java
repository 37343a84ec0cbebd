package org.epifront.sbml.internal.read;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epifront.model.Strata;
import org.epifront.model.internal.name.Identifiers;

/**
 * The name in the language for each SBML id. It is the id itself, unless the language needs that
 * word, or the export recorded the name that the id stood for.
 */
final class ImportedNames {
  private static final Set<String> RESERVED = Set.of("t", "and", "or", "not");
  private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*");
  private static final Pattern MEMBER =
      Pattern.compile(IDENTIFIER.pattern() + "\\[[^\\[\\]\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]+\\]");

  private final Map<String, String> renamed = new HashMap<>();
  private final Set<String> taken = new HashSet<>(RESERVED);
  private Strata strata = Strata.NONE;

  ImportedNames(List<Symbol> symbols, List<String> notes) {
    symbols.forEach(symbol -> taken.add(symbol.id));
    for (Symbol symbol : symbols) {
      String original = symbol.element.get("epifront:name");
      if (RESERVED.contains(symbol.id)) {
        renamed.put(symbol.id, fresh(symbol.id + "_"));
        notes.add(
            "`%s` is a word of the language, so it is called `%s` here."
                .formatted(symbol.id, of(symbol.id)));
      } else if (isIdentifier(original) && taken.add(original)) {
        renamed.put(symbol.id, original);
      }
    }
    restoreStrata(
        symbols.stream()
            .filter(s -> s.isState() && !s.element.get("epifront:shape").isEmpty())
            .toList());
  }

  /** All or nothing: if the file was edited so that a family is incomplete, the ids stay. */
  private void restoreStrata(List<Symbol> members) {
    Map<String, Set<String>> labels = new LinkedHashMap<>();
    Map<String, List<String>> shapes = new LinkedHashMap<>();
    Map<String, String> names = new HashMap<>();
    for (Symbol member : members) {
      String name = member.element.get("epifront:name");
      List<String> shape = List.of(member.element.get("epifront:shape").split(",", -1));
      if (!MEMBER.matcher(name).matches()
          || shape.size() != Strata.labelsOf(name).size()
          || !shape.equals(shapes.computeIfAbsent(Strata.family(name), family -> shape))) {
        return;
      }
      for (int axis = 0; axis < shape.size(); axis++) {
        labels
            .computeIfAbsent(shape.get(axis), set -> new LinkedHashSet<>())
            .add(Strata.labelsOf(name).get(axis));
      }
      names.put(member.id, name);
    }
    Map<String, List<String>> lists = new LinkedHashMap<>();
    labels.forEach((set, its) -> lists.put(set, List.copyOf(its)));
    double expected = 0;
    for (List<String> shape : shapes.values()) {
      expected +=
          shape.stream()
              .mapToDouble(set -> lists.getOrDefault(set, List.of()).size())
              .reduce(1, (a, b) -> a * b);
    }
    List<String> words = Stream.concat(labels.keySet().stream(), shapes.keySet().stream()).toList();
    if (expected == members.size()
        && Set.copyOf(names.values()).size() == members.size()
        && words.stream()
            .allMatch(
                word ->
                    isIdentifier(word) && (!taken.contains(word) || renamed.containsKey(word)))) {
      taken.addAll(words);
      renamed.putAll(names);
      strata = new Strata(lists, shapes);
    }
  }

  static boolean isIdentifier(String text) {
    return IDENTIFIER.matcher(text).matches();
  }

  String fresh(String wish) {
    return Identifiers.numbered(wish, taken::add);
  }

  String of(String id) {
    return renamed.getOrDefault(id, id);
  }

  Strata strata() {
    return strata;
  }
}

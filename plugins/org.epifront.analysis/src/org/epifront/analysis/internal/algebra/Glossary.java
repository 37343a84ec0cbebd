package org.epifront.analysis.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.internal.algebra.Abbreviations.Entry;
import org.epifront.analysis.internal.algebra.Abbreviations.Kind;
import org.epifront.model.Let;
import org.epifront.model.Model;
import org.epifront.model.Parameter;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.internal.name.DeclaredPi;

/** The final names of the abbreviations that are shown. None is, or looks like, a model's name. */
public final class Glossary {
  /** Without underscores, since {@code k_1} and {@code k1} are typeset alike. */
  private final Set<String> taken = new HashSet<>(Set.of("R0", "r0"));

  private final Model model;
  private final Map<Kind, String> letters = new HashMap<>();
  private final Map<Kind, Integer> counts = new HashMap<>();
  private final Map<Expr, Expr> names = new HashMap<>();
  private final List<Definition> definitions = new ArrayList<>();
  private final Abbreviations abbreviations;

  public Glossary(Model model, Abbreviations abbreviations) {
    this.model = model;
    this.abbreviations = abbreviations;
    Stream.of(
            model.stateNames().stream(),
            model.parameters().stream().map(Parameter::name),
            model.lets().stream().map(Let::name),
            model.strata().labels().keySet().stream())
        .flatMap(some -> some.map(Strata::family))
        .forEach(name -> taken.add(name.replace("_", "")));
  }

  /** Numbers the abbreviations that these lines are the first to need. */
  public void add(List<Expr> lines) {
    List<Expr> preferred =
        abbreviations.neededBy(lines).entrySet().stream()
            .sorted(
                Map.Entry.comparingByValue(
                    Comparator.comparing(Entry::kind).thenComparingInt(Entry::rank)))
            .map(Map.Entry::getKey)
            .toList();
    abbreviations.neededBy(preferred).forEach(this::define);
  }

  /** Takes the first of these names that is free, or else the last with a number. */
  public String take(String... choices) {
    String name =
        Arrays.stream(choices)
            .filter(c -> !taken.contains(c))
            .findFirst()
            .orElse(choices[choices.length - 1]);
    String stem = name;
    for (int k = 1; !taken.add(name); k++) {
      name = stem + k;
    }
    return name;
  }

  /** Takes names such as c0, c1 and c2 for the coefficients of one polynomial. */
  public List<String> series(int count) {
    for (String twice = ""; ; twice += "c") {
      for (String letter : List.of("c", "b", "d", "e", "p", "f", "s", "n")) {
        String stem = letter + twice;
        if (taken.stream().noneMatch(name -> name.matches(stem + "\\d+"))) {
          return IntStream.range(0, count).mapToObj(k -> take(stem + k)).toList();
        }
      }
    }
  }

  /** Enters a quantity whose name was {@linkplain #take taken}. */
  public void enter(Definition definition) {
    if (!definitions.contains(definition)) {
      definitions.add(definition);
    }
  }

  private void define(Expr provisional, Entry entry) {
    if (!names.containsKey(provisional)) {
      String name = choose(entry);
      names.put(provisional, Exprs.name(name));
      if (!name.equals("r0")) {
        definitions.add(
            new Definition(name, rename(entry.definition()), entry.kind() == Kind.TOTAL));
      }
    }
  }

  private String choose(Entry entry) {
    return switch (entry.kind()) {
      case TOTAL, STATE -> afterState(entry.state());
      case BASIC ->
          Stream.of("r0", "R0")
              .filter(name -> !model.declares(name))
              .findFirst()
              .orElseGet(() -> take("Rbasic"));
      case RATE -> numbered(Kind.RATE, List.of("k", "g", "m", "h"));
      case PIECE -> numbered(Kind.PIECE, List.of("q", "w", "z", "u"));
      case NUMBER -> numbered(Kind.NUMBER, List.of("R", "K", "G"));
    };
  }

  /** S0, S1_0 or S0_young; where that is taken, S_free, S_free2 and so on. */
  private String afterState(String state) {
    String family = Strata.family(state);
    String labels = plain(state.substring(family.length())).replaceAll("_+$", "");
    String name = family + (family.matches(".*\\d") ? "_0" : "0") + labels;
    for (int k = 1; !taken.add(name.replace("_", "")); k++) {
      name = family + labels + "_free" + (k == 1 ? "" : k);
    }
    return name;
  }

  /** A text as part of a name. */
  public static String plain(String text) {
    return text.replaceAll("[^\\p{L}\\d]+", "_");
  }

  private String numbered(Kind kind, List<String> choices) {
    String letter =
        letters.computeIfAbsent(
            kind,
            k ->
                choices.stream()
                    .filter(c -> taken.stream().noneMatch(name -> name.matches(c + "[1-9]\\d*")))
                    .findFirst()
                    .orElse(choices.get(0)));
    String name;
    do {
      name = letter + counts.merge(kind, 1, Integer::sum);
    } while (!taken.add(name));
    return name;
  }

  /** The same in the final names. */
  public Expr rename(Expr line) {
    return DeclaredPi.apart(model, Exprs.rewrite(line, e -> names.getOrDefault(e, e)));
  }

  /** Those that were added so far, each after those that define it. */
  public List<Definition> definitions() {
    return List.copyOf(definitions);
  }
}

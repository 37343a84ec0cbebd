package org.epifront.analysis.internal.algebra;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.epifront.analysis.Formulas;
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
  private final List<Formulas.Definition> definitions = new ArrayList<>();

  /** Abbreviations are numbered by the first group of lines that needs them. */
  public Glossary(Model model, Abbreviations abbreviations, List<List<Expr>> groups) {
    List<String> declared =
        Stream.of(
                model.stateNames().stream(),
                model.parameters().stream().map(Parameter::name),
                model.lets().stream().map(Let::name),
                model.strata().labels().keySet().stream())
            .flatMap(some -> some.map(Strata::family))
            .toList();
    this.model = model;
    declared.forEach(name -> taken.add(name.replace("_", "")));
    for (List<Expr> lines : groups) {
      List<Expr> preferred =
          abbreviations.neededBy(lines).entrySet().stream()
              .sorted(
                  Map.Entry.comparingByValue(
                      Comparator.comparing(Entry::kind).thenComparingInt(Entry::rank)))
              .map(Map.Entry::getKey)
              .toList();
      abbreviations.neededBy(preferred).forEach(this::define);
    }
  }

  private void define(Expr provisional, Entry entry) {
    if (!names.containsKey(provisional)) {
      String name = choose(entry);
      names.put(provisional, Exprs.name(name));
      definitions.add(
          new Formulas.Definition(name, rename(entry.definition()), entry.kind() == Kind.TOTAL));
    }
  }

  private String choose(Entry entry) {
    return switch (entry.kind()) {
      case TOTAL, STATE -> afterState(entry.state());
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

  public List<Formulas.Definition> definitions() {
    return definitions;
  }
}

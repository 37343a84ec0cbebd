package org.epifront.analysis.internal.proof.local;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.theorem.ProofNames;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** Writes the formulas of one draft with its abbreviations, and says what they stand for. */
final class Notation {
  /** In names and numbers: about one line. */
  private static final int LONGEST_SHOWN = 32;

  /** Grouping a polynomial with more terms takes long, and leaves it too long to be shown. */
  private static final int LARGEST_GROUPED = 24;

  /** More terms are better left on one fraction line. */
  private static final int MOST_APART = 6;

  private final ProofDraft draft;
  private final Map<String, Expr> earlier;
  private final Set<String> letters = new HashSet<>();

  /** The draft may be a branch, which has not kept the earlier definitions. */
  Notation(ProofDraft draft, Map<String, Expr> earlier) {
    this.draft = draft;
    this.earlier = earlier;
  }

  ProofDraft draft() {
    return draft;
  }

  static boolean isShort(Expr e) {
    return Typesetter.length(e) <= LONGEST_SHOWN;
  }

  static Expr shorter(Expr a, Expr b) {
    return Typesetter.length(b) < Typesetter.length(a) ? b : a;
  }

  /** The number of terms in the longest factor. */
  static int terms(Factored function) {
    return function.powers().keySet().stream().mapToInt(Polynomial::size).max().orElse(1);
  }

  Map<String, Expr> definitions() {
    Map<String, Expr> all = new LinkedHashMap<>(draft.premises().constants());
    all.putAll(earlier);
    all.putAll(draft.definitions());
    return all;
  }

  /** Of any length. */
  Expr write(Factored function) {
    Factored small = function;
    Expr large = Expr.ONE;
    for (Map.Entry<Polynomial, Integer> power : function.powers().entrySet()) {
      if (power.getKey().size() > LARGEST_GROUPED) {
        small = small.over(Factored.of(power.getKey()).pow(power.getValue()));
        Expr sum = termByTerm(power.getKey().terms());
        large = Forms.times(large, Exprs.pow(sum, Exprs.num(power.getValue())));
      }
    }
    Expr whole = Forms.times(abbreviate(draft.write(small)), large);
    return apart(function).map(sum -> shorter(sum, whole)).orElse(whole);
  }

  /** A short sum over a divisor, as in μ + βI/N. */
  private Optional<Expr> apart(Factored function) {
    List<Polynomial> above =
        function.powers().keySet().stream()
            .filter(p -> function.powers().getOrDefault(p, 0) > 0)
            .toList();
    if (above.size() != 1
        || function.powers().size() == 1
        || above.get(0).size() > MOST_APART
        || function.pow(-1).hasSum()) {
      return Optional.empty();
    }
    Factored rest = function.over(Factored.of(above.get(0)));
    return Optional.of(
        abbreviate(
            Forms.sum(
                above.get(0).terms().stream()
                    .map(term -> draft.write(draft.algebra().factor(term).times(rest)))
                    .toList())));
  }

  /** In halves, so that the tree is shallow. */
  private Expr termByTerm(List<Polynomial> terms) {
    int half = terms.size() / 2;
    return half == 0
        ? draft.write(draft.algebra().factor(terms.get(0)))
        : Forms.plus(
            termByTerm(terms.subList(0, half)), termByTerm(terms.subList(half, terms.size())));
  }

  /** With its abbreviations, or without them if they cancel. */
  Expr simplify(Factored function) {
    Expr named = write(function);
    return Undefined.orValue(
            () -> shorter(named, write(draft.read(draft.deduction().reduced(named)))))
        .value()
        .orElse(named);
  }

  /** Puts names for the sums that have one. A minus goes into the bracket that follows it. */
  Expr abbreviate(Expr e) {
    if (!Exprs.isCall(e, Op.ADD, Op.SUB, Op.NEG)) {
      return Forms.isProduct(e)
          ? Exprs.withChildren(e, e.children().stream().map(this::abbreviate).toList())
          : e;
    }
    List<Forms.Part> terms = new ArrayList<>();
    for (Forms.Part term : Forms.terms(e)) {
      terms.add(
          Exprs.withoutMinus(term.expr())
              .map(size -> new Forms.Part(size, -term.count()))
              .orElse(term));
    }
    definitions().entrySet().stream()
        .filter(
            definition ->
                Exprs.isCall(definition.getValue(), Op.ADD)
                    && draft.deduction().knows(definition.getKey()))
        .sorted(Comparator.comparingInt(definition -> -Typesetter.length(definition.getValue())))
        .forEach(definition -> replace(terms, definition.getKey(), definition.getValue()));
    terms.sort(Comparator.comparingInt(term -> -term.count()));
    Expr sum = Expr.ZERO;
    for (Forms.Part term : terms) {
      Expr size = abbreviate(term.expr());
      sum = term.count() > 0 ? Forms.plus(sum, size) : Forms.minus(sum, size);
    }
    return sum;
  }

  private static void replace(List<Forms.Part> terms, String name, Expr value) {
    for (int sign : new int[] {1, -1}) {
      List<Forms.Part> own =
          Forms.terms(value).stream().map(t -> new Forms.Part(t.expr(), sign * t.count())).toList();
      if (terms.containsAll(own)) {
        own.forEach(terms::remove);
        terms.add(0, new Forms.Part(Exprs.name(name), sign));
      }
    }
  }

  /** Such as a1, a2, a3: with the first of these letters that is free, and was not given before. */
  List<Expr> numbered(int count, String... choices) {
    String letter =
        Stream.concat(Stream.of(choices), Stream.iterate(choices[0] + "_", stem -> stem + "_"))
            .filter(stem -> !letters.contains(stem))
            .filter(stem -> IntStream.rangeClosed(1, count).allMatch(k -> isFree(stem + k)))
            .findFirst()
            .orElseThrow();
    letters.add(letter);
    return IntStream.rangeClosed(1, count).mapToObj(k -> Exprs.name(letter + k)).toList();
  }

  /** The first of these names that is free. */
  String free(String... choices) {
    return draft.freshName(List.of(choices));
  }

  private boolean isFree(String name) {
    return draft.freshName(name).equals(name);
  }

  /** The definitions that these lines need. */
  Map<String, Expr> where(List<ProofLine> lines) {
    return ProofNames.needed(definitions(), lines);
  }

  /** The lines after the definitions that they need, for findings, which have no other place. */
  List<ProofLine> withDefinitions(List<ProofLine> lines) {
    List<ProofLine> all = new ArrayList<>();
    where(lines)
        .forEach((name, value) -> all.add(ProofLine.chain(Exprs.name(name)).then(Op.EQ, value)));
    if (!all.isEmpty()) {
      all.add(0, prose("Write"));
    }
    all.addAll(lines);
    return all;
  }

  /** A sentence whose one {@code %s} stands for all the items, as in "S, I and R". */
  static ProofLine.Prose listing(String template, List<Expr> items) {
    return new ProofLine.Prose(template.replace("%s", ProofLine.slots(items)), items);
  }

  static List<Expr> names(List<String> names) {
    return names.stream().map(Exprs::name).toList();
  }
}

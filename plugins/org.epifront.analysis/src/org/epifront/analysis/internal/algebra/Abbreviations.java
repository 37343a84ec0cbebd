package org.epifront.analysis.internal.algebra;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.expr.Rewriter;

/**
 * The named quantities that all formulas of one model share. Equal definitions get the same name.
 * The names are provisional, since most are never shown; {@link Glossary} chooses the final ones.
 */
public final class Abbreviations {
  /** Characters on the right of a line. The rest of 120 is for its name and indentation. */
  private static final int WIDEST = 90;

  /** Characters up to which a quantity that is used once reads better in its place. */
  private static final int WIDEST_IN_PLACE = 70;

  /** Names and numbers in the shortest sum that is worth a line of its own. */
  public static final int WORTH_A_NAME = 4;

  /** What a quantity is, in the order in which definitions are listed. */
  public enum Kind {
    /** A sum of initial values. Its definition is the only kind that names states. */
    TOTAL,
    /** The disease-free value of a state. */
    STATE,
    /** The rate at which an infected state is left. */
    RATE,
    /** Any other piece of a formula. */
    PIECE,
    /** The reproduction number of a strain, or from one host to another. */
    NUMBER,
    /** R0 itself. */
    BASIC
  }

  /**
   * One named quantity.
   *
   * @param state the state that it is named after, or empty
   * @param size the names and numbers in it when all abbreviations are written out
   */
  public record Entry(int rank, Kind kind, String state, Expr definition, double size) {}

  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Map<Expr, Expr> byDefinition = new HashMap<>();

  /** The names that a reader knows already, by definition. They are never redefined. */
  private final Map<Expr, Expr> pinned = new HashMap<>();

  private final Rewriter expanding = new Rewriter(this::writtenOut);

  /** The name for a definition. A single name or number stays as it is, unless it is a total. */
  public Expr name(Kind kind, String state, Expr definition) {
    if (definition.children().isEmpty() && kind != Kind.TOTAL) {
      return definition;
    }
    Expr name = byDefinition.get(definition);
    if (name == null) {
      name = enter(kind, state, kind == Kind.TOTAL ? definition : fit(definition));
      byDefinition.put(definition, name);
      byDefinition.putIfAbsent(definition(name), name);
    }
    return name;
  }

  private Expr enter(Kind kind, String state, Expr line) {
    // No model has such a name, and it is no narrower than the final one.
    String provisional = Glossary.plain(state) + "##" + entries.size();
    entries.put(provisional, new Entry(entries.size(), kind, state, line, size(line)));
    return Exprs.name(provisional);
  }

  /** A name for R0 that no other quantity shares. */
  public Expr nameR0(Expr definition) {
    return enter(Kind.BASIC, "", definition);
  }

  /** What a name stands for. Any other expression stands for itself. */
  public Expr definition(Expr e) {
    return entry(e).map(Entry::definition).orElse(e);
  }

  /** Keeps the abbreviations of these lines as they are in all later ones. */
  public void pin(List<Expr> lines) {
    neededBy(lines).forEach((name, entry) -> pinned.put(entry.definition, name));
  }

  /**
   * With its name for each piece that is {@linkplain #pin pinned} and is no reproduction number.
   */
  public Expr withPinned(Expr line) {
    return Exprs.rewrite(
        line,
        e ->
            Optional.ofNullable(pinned.get(e))
                .filter(name -> !is(name, Kind.BASIC) && !is(name, Kind.NUMBER))
                .orElse(e));
  }

  public boolean is(Expr e, Kind kind) {
    return entry(e).filter(entry -> entry.kind == kind).isPresent();
  }

  /** With some of the abbreviations written out. */
  public Expr expand(Expr line, Predicate<Expr> which) {
    return Exprs.rewrite(
        line, e -> entry(e).isPresent() && which.test(e) ? expand(definition(e), which) : e);
  }

  public boolean hasName(Expr definition) {
    return byDefinition.containsKey(definition);
  }

  public Optional<Entry> entry(Expr e) {
    return e instanceof Expr.Name n ? Optional.ofNullable(entries.get(n.name())) : Optional.empty();
  }

  /** The same in the model's own names. A state stands for its initial value. */
  public Expr expand(Expr e) {
    return expanding.apply(e);
  }

  private Expr writtenOut(Expr e) {
    return entry(e).map(entry -> expand(entry.definition)).orElse(e);
  }

  /** The names and numbers that {@link #expand} would give, which may be very many. */
  public double size(Expr e) {
    return e.children().isEmpty()
        ? entry(e).map(Entry::size).orElse(1.0)
        : e.children().stream().mapToDouble(this::size).sum();
  }

  /** The entries that these lines need, by name, each after those that define it. */
  public Map<Expr, Entry> neededBy(List<Expr> lines) {
    Map<Expr, Entry> needed = new LinkedHashMap<>();
    lines.forEach(line -> collect(line, needed));
    return needed;
  }

  private void collect(Expr e, Map<Expr, Entry> needed) {
    e.children().forEach(child -> collect(child, needed));
    Optional<Entry> entry = entry(e);
    if (entry.isPresent() && !needed.containsKey(e)) {
      collect(entry.get().definition, needed);
      needed.put(e, entry.get());
    }
  }

  /** The lines, and the definitions that a reader needs beside them. */
  public List<Expr> withDefinitions(List<Expr> lines) {
    List<Expr> all = new ArrayList<>(lines);
    neededBy(lines).values().forEach(entry -> all.add(entry.definition));
    return all;
  }

  public static int width(Expr e) {
    return ExprPrinter.print(e).length();
  }

  /** Names the widest pieces until the rest fits on a line. */
  public Expr fit(Expr e) {
    if (width(e) <= WIDEST) {
      return e;
    }
    List<Expr> children = new ArrayList<>(e.children().stream().map(this::fit).toList());
    Expr result = Exprs.withChildren(e, children);
    for (int k = 0; k < children.size() && width(result) > WIDEST; k++) {
      Expr widest = children.stream().max(Comparator.comparingInt(Abbreviations::width)).get();
      children.set(children.indexOf(widest), name(Kind.PIECE, "", widest));
      result = Exprs.withChildren(e, children);
    }
    return result;
  }

  /**
   * How to write these lines, and others made of their pieces, for a reader: known rates and sums
   * that recur get names, and a piece that is used once goes back to its place.
   */
  public UnaryOperator<Expr> condenser(List<Expr> lines) {
    Set<Expr> seen = new LinkedHashSet<>();
    Set<Expr> recurring = new LinkedHashSet<>();
    withDefinitions(lines.stream().map(this::nameSums).toList())
        .forEach(line -> count(line, seen, recurring));
    Map<Expr, Expr> done = new HashMap<>();
    return line -> fit(putBack(nameSums(line), recurring, done));
  }

  private static void count(Expr e, Set<Expr> seen, Set<Expr> recurring) {
    if (e instanceof Expr.Name && !seen.add(e)) {
      recurring.add(e);
    }
    e.children().forEach(child -> count(child, seen, recurring));
  }

  private Expr nameSums(Expr line) {
    return Exprs.withChildren(
        line, line.children().stream().map(child -> nameSum(child, isSum(line))).toList());
  }

  private Expr nameSum(Expr e, boolean isTerm) {
    Expr inner = nameSums(e);
    if (isTerm || !(isSum(inner) || Exprs.isCall(inner, Op.SQRT))) {
      return inner;
    }
    Expr known = hasName(e) ? e : inner;
    return hasName(known) || Typesetter.length(inner) >= WORTH_A_NAME
        ? name(Kind.PIECE, "", known)
        : inner;
  }

  private static boolean isSum(Expr e) {
    return Exprs.isCall(e, Op.ADD, Op.SUB);
  }

  private Expr putBack(Expr e, Set<Expr> recurring, Map<Expr, Expr> done) {
    Entry entry = entry(e).filter(x -> x.kind == Kind.PIECE || x.kind == Kind.NUMBER).orElse(null);
    if (entry == null || pinned.containsValue(e)) {
      return Exprs.withChildren(
          e, e.children().stream().map(child -> putBack(child, recurring, done)).toList());
    }
    Expr result = done.get(e);
    if (result == null) {
      Expr line = putBack(entry.definition, recurring, done);
      boolean once = entry.kind == Kind.PIECE && !recurring.contains(e);
      result = once && width(line) <= WIDEST_IN_PLACE ? line : name(entry.kind, "", line);
      done.put(e, result);
    }
    return result;
  }
}

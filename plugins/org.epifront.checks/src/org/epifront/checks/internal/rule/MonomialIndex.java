package org.epifront.checks.internal.rule;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.checks.internal.evidence.NameResolver;
import org.epifront.checks.internal.evidence.SamplePoint;
import org.epifront.model.expr.Expr;
import org.epifront.model.internal.reading.Expansion;
import org.epifront.model.internal.reading.Ledger;
import org.epifront.model.internal.reading.Monomial;
import org.epifront.model.internal.uses.Uses;
import org.jspecify.annotations.Nullable;

/** The rates of a model's compartments as monomials, indexed to find those that belong together. */
final class MonomialIndex {
  /** A sum that is this small beside its terms is 0 but for rounding. */
  static final double ROUNDING = 1e-9;

  // These keep the check quick on models with many strata.
  private static final int MOST_PARTS = 20_000;
  private static final int MOST_NAMES = 60;

  private final NameResolver names;
  private final SamplePoint filled;
  private final List<Part> all = new ArrayList<>();
  private final Map<Integer, List<Part>> byState = new HashMap<>();
  private final Map<Monomial, List<Part>> byMonomial = new LinkedHashMap<>();
  private final Map<Map<Expr, Integer>, List<Part>> byStates = new LinkedHashMap<>();
  private final Map<Map<Expr, Integer>, List<Part>> byRate = new HashMap<>();

  /**
   * One monomial of one state's rate, with the written term that it comes from.
   *
   * @param rate the powers of the factors that hold no state
   * @param states those of the others
   */
  record Part(
      int state,
      Monomial monomial,
      Map<Expr, Integer> rate,
      Map<Expr, Integer> states,
      double number,
      Ledger.Entry entry) {
    Part plus(Part like) {
      return new Part(state, monomial, rate, states, number + like.number, entry);
    }
  }

  /** A model that is broken, has flows alone or has too many parts gets none. */
  MonomialIndex(ModelUnderCheck checked) {
    names = checked.names();
    filled = checked.samples().point(checked.samples().filled());
    Expansion expansion = Expansion.inNames(this::multipliedOut);
    boolean wanted = checked.isSound() && !checked.model().equations().isEmpty();
    for (int i = 0;
        wanted && i < checked.model().states().size() && all.size() <= MOST_PARTS;
        i++) {
      if (names.state(i).compartment()) {
        collect(i, checked.ledger().of(i), expansion);
      }
    }
    if (all.size() > MOST_PARTS) {
      all.clear();
    }
    for (Part part : all) {
      byState.computeIfAbsent(part.state, key -> new ArrayList<>()).add(part);
      byMonomial.computeIfAbsent(part.monomial, key -> new ArrayList<>()).add(part);
      byStates.computeIfAbsent(part.states(), key -> new ArrayList<>()).add(part);
      byRate.computeIfAbsent(part.rate(), key -> new ArrayList<>()).add(part);
    }
  }

  /** A plain number stays a symbol, and so does a sum over many strata. */
  private @Nullable Expr multipliedOut(Expr.Name name) {
    Expr definition = names.definition(name);
    Set<String> used = definition == null ? Set.of() : names.namesIn(List.of(definition), Set.of());
    return used.isEmpty() || (used.size() > MOST_NAMES && holdsState(name)) ? null : definition;
  }

  private boolean holdsState(Expr factor) {
    return names.uses(factor, Uses.STATE);
  }

  private void collect(int state, List<Ledger.Entry> entries, Expansion expansion) {
    Map<Monomial, Part> own = new LinkedHashMap<>();
    for (Ledger.Entry entry : entries) {
      for (var term : expansion.of(entry.term()).entrySet()) {
        names.spend(1);
        Monomial whole = term.getKey();
        var rate = whole.only(factor -> !holdsState(factor)).powers();
        var states = whole.only(this::holdsState).powers();
        double number = entry.sign() * Expansion.number(term.getValue());
        own.merge(whole, new Part(state, whole, rate, states, number, entry), Part::plus);
      }
    }
    own.values().stream().filter(part -> Math.abs(part.number) > 0).forEach(all::add);
  }

  List<Part> all() {
    return all;
  }

  Stream<Part> lossesOf(int state) {
    return byState.getOrDefault(state, List.of()).stream().filter(part -> part.number < 0);
  }

  Collection<List<Part>> byMonomial() {
    return byMonomial.values();
  }

  Collection<List<Part>> byStates() {
    return byStates.values();
  }

  List<Part> withRateOf(Part part) {
    return byRate.getOrDefault(part.rate(), List.of());
  }

  List<Part> withStatesOf(Part part) {
    return byStates.getOrDefault(part.states(), List.of());
  }

  /** Whether no part of the other sign has its monomial. */
  boolean isAlone(Part part) {
    return like(part).stream().allMatch(other -> other.number * part.number > 0);
  }

  /** Whether it is one side of a transfer: all that is gained of its monomial is also lost. */
  boolean isSettled(Part part) {
    double sum = like(part).stream().mapToDouble(Part::number).sum();
    return Math.abs(sum) <= ROUNDING * Math.abs(part.number);
  }

  /** The states that are its factors, and not its divisors. */
  Set<Integer> factors(Part part) {
    Set<Integer> factors = new TreeSet<>();
    part.states().forEach((factor, power) -> factors.add(power > 0 ? names.state(factor) : -1));
    factors.remove(-1);
    return factors;
  }

  /** The value of all in it but the states. */
  double coefficient(Part part) {
    double value = part.number;
    for (var factor : part.rate().entrySet()) {
      value *= Math.pow(filled.value(factor.getKey()), factor.getValue());
    }
    return value;
  }

  double total(List<Part> same) {
    return same.stream().mapToDouble(this::coefficient).sum();
  }

  /** Shares that are given as numbers may add up to 1 without saying so. */
  boolean addUp(List<Part> same) {
    double size = same.stream().mapToDouble(part -> Math.abs(coefficient(part))).sum();
    return same.size() > 1 && !(Math.abs(total(same)) > ROUNDING * size);
  }

  SamplePoint point() {
    return filled;
  }

  private List<Part> like(Part part) {
    return byMonomial.getOrDefault(part.monomial, List.of());
  }
}

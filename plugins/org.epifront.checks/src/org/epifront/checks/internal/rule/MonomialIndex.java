package org.epifront.checks.internal.rule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.checks.internal.evidence.NameResolver;
import org.epifront.checks.internal.evidence.SamplePoint;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Rewriter;
import org.epifront.model.internal.function.InfectionMarks;
import org.epifront.model.internal.reading.Expansion;
import org.epifront.model.internal.reading.Ledger;
import org.epifront.model.internal.reading.Monomial;
import org.epifront.model.internal.uses.Uses;
import org.jspecify.annotations.Nullable;

/**
 * The rates of a model's compartments as monomials, indexed to find those that nearly match. Terms
 * that move nobody, as those of a total, are left out.
 */
final class MonomialIndex {
  /** A sum that is this small beside its terms is 0 but for rounding. */
  static final double ROUNDING = 1e-9;

  // These keep the check quick on models with many strata.
  private static final int MOST_PARTS = 20_000;
  private static final int MOST_NAMES = 60;
  private static final int MOST_NAMES_IF_LARGE = 24;

  private final Rewriter unmarked = new Rewriter(InfectionMarks::unwrap);
  private final NameResolver names;
  private final int mostWritten;
  private final Set<Integer> divisors = new HashSet<>();
  private final Set<Integer> totals = new HashSet<>();
  private final List<Part> countedDeaths = new ArrayList<>();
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

  /** A model with too many parts gets none. */
  MonomialIndex(ModelUnderCheck checked) {
    names = checked.names();
    mostWritten = checked.canBeAnalysed() ? MOST_NAMES : MOST_NAMES_IF_LARGE;
    filled = checked.samples().point(checked.samples().filled());
    Expansion expansion = Expansion.inNames(this::multipliedOut);
    int count = checked.model().states().size();
    int terms = IntStream.range(0, count).map(i -> checked.ledger().of(i).size()).sum();
    for (int i = 0; i < count && Math.max(terms, all.size()) <= MOST_PARTS; i++) {
      if (names.state(i).compartment()) {
        collect(i, checked.ledger().of(i), expansion);
      }
    }
    if (all.size() > MOST_PARTS) {
      all.clear();
    }
    index();
    for (Part part : all) {
      part.states.forEach((factor, power) -> divisors.add(power < 0 ? names.state(factor) : -1));
    }
    double[] initial = checked.samples().initial();
    byState.keySet().stream().filter(state -> isTotal(state, initial)).forEach(totals::add);
    List<Part> apart = all.stream().filter(p -> totals.contains(p.state) || dilutes(p)).toList();
    if (!apart.isEmpty()) {
      apart.stream().filter(this::isCountedDeath).forEach(countedDeaths::add);
      all.removeAll(new HashSet<>(apart));
      index();
    }
  }

  private void index() {
    Stream.of(byState, byMonomial, byStates, byRate).forEach(Map::clear);
    for (Part part : all) {
      byState.computeIfAbsent(part.state, key -> new ArrayList<>()).add(part);
      byMonomial.computeIfAbsent(part.monomial, key -> new ArrayList<>()).add(part);
      byStates.computeIfAbsent(part.states(), key -> new ArrayList<>()).add(part);
      byRate.computeIfAbsent(part.rate(), key -> new ArrayList<>()).add(part);
    }
  }

  /**
   * In proportions, those who die leave a greater share to all the others: beside {@code α*i^2} in
   * the rate of i stands {@code α*i*x} in that of each x. Nobody moves.
   */
  private boolean dilutes(Part part) {
    if (part.number < 0 || part.states.size() > 2 || !factors(part).contains(part.state)) {
      return false;
    }
    Monomial perHead = times(part.monomial, part.state, -1);
    return factors(part).stream()
        .filter(dying -> perHead.powers().getOrDefault(name(dying), 0) > 0)
        .filter(dying -> has(dying, times(perHead, dying, 1), part.number))
        .flatMap(this::lossesOf)
        .anyMatch(
            death ->
                !death.rate.isEmpty()
                    && perHead.times(death.monomial, -1).powers().entrySet().stream()
                        .allMatch(rest -> rest.getValue() > 0 && !holdsState(rest.getKey())));
  }

  /**
   * A total, as in {@code N' = Λ - μ*N - α*I}, counts the deaths of another state a second time. It
   * passes nobody on, and other rates use it, or it starts as the sum of the rest.
   */
  private boolean isTotal(int state, double[] initial) {
    if (names.state(state).infected()
        || lossesOf(state).anyMatch(p -> factors(p).contains(state) && isSettled(p))) {
      return false;
    }
    List<Part> deaths = lossesOf(state).filter(this::isCountedDeath).toList();
    if (deaths.isEmpty()) {
      return false;
    }
    Expr total = name(state);
    List<Part> uses =
        all.stream().filter(p -> p.state != state && p.states.containsKey(total)).toList();

    boolean holdsParts =
        deaths.stream()
            .flatMap(p -> factors(p).stream())
            .allMatch(i -> initial[i] <= initial[state]);
    double rest = Arrays.stream(initial).sum() - initial[state];
    return divisors.contains(state)
        || (holdsParts
            && (initial[state] > 0 || rest == 0)
            && uses.stream().anyMatch(p -> p.states.size() > 1))
        || (rest > 0 && Math.abs(initial[state] - rest) <= ROUNDING * rest);
  }

  /**
   * A loss that another state has too: as it stands, or for each head, where that state is a
   * proportion or a burden of parasites. What rates are divided by may lose with the infected at
   * any rate.
   */
  private boolean isCountedDeath(Part loss) {
    Set<Integer> factors = factors(loss);
    if (loss.number < 0
        && divisors.contains(loss.state)
        && factors.size() == 1
        && names.state(factors.iterator().next()).infected()) {
      return true;
    }
    if (loss.number > 0 || loss.rate.isEmpty()) {
      return false;
    }
    if (!factors.contains(loss.state)) {
      return (factors.size() == 1 || isAlone(loss))
          && factors.stream().anyMatch(other -> has(other, loss.monomial, loss.number));
    }
    return isDeathPerHead(loss, factors);
  }

  private boolean isDeathPerHead(Part loss, Set<Integer> factors) {
    Monomial perHead = times(loss.monomial, loss.state, -1);
    return factors.size() == 2
        && isAlone(loss)
        && withRateOf(loss).stream().noneMatch(p -> p.state == loss.state && !p.equals(loss))
        && (factors.stream().anyMatch(i -> has(i, times(perHead, i, 1), -loss.number))
            || (breeds(loss.state)
                && byMonomial.getOrDefault(perHead, List.of()).stream()
                    .anyMatch(p -> p.number < 0 && isAlone(p))));
  }

  private boolean breeds(int state) {
    return byState.getOrDefault(state, List.of()).stream()
        .anyMatch(p -> p.number > 0 && factors(p).equals(Set.of(state)));
  }

  /** Whether a loss takes from another state at the same rate for each head. */
  boolean isAlsoLostBy(int state, Part loss) {
    Monomial same = times(times(loss.monomial, loss.state, -1), state, 1);
    return lossesOf(state).anyMatch(part -> part.monomial.equals(same));
  }

  boolean has(int state, Monomial monomial, double number) {
    return byMonomial.getOrDefault(monomial, List.of()).stream()
        .anyMatch(part -> part.state == state && part.number == number);
  }

  private Expr name(int state) {
    return Exprs.name(names.state(state).name());
  }

  private Monomial times(Monomial monomial, int state, int power) {
    return monomial.times(new Monomial(Map.of(name(state), 1)), power);
  }

  /** Whether the state counts the people of others, so that nobody moves into it or out of it. */
  boolean isTotal(int state) {
    return totals.contains(state);
  }

  /** Whether this term of a total counts the deaths of one of its parts. */
  boolean countsDeaths(Ledger.Entry entry) {
    return countedDeaths.stream().anyMatch(part -> part.entry.equals(entry));
  }

  /** A plain number stays a symbol, and so does a sum over many strata. */
  private @Nullable Expr multipliedOut(Expr.Name name) {
    Expr definition = names.definition(name);
    if (definition == null) {
      return null;
    }
    int written = Exprs.names(definition).size();
    boolean stays =
        written == 0
            || (holdsState(name)
                && (written > mostWritten
                    || names.namesIn(List.of(definition), Set.of()).size() > MOST_NAMES));
    return stays ? null : unmarked.apply(definition);
  }

  private boolean holdsState(Expr factor) {
    return names.uses(factor, Uses.STATE);
  }

  private void collect(int state, List<Ledger.Entry> entries, Expansion expansion) {
    Map<Monomial, Part> own = new LinkedHashMap<>();
    for (Ledger.Entry entry : entries) {
      if (names.uses(entry.term(), Uses.UNREAD)) {
        continue;
      }
      for (var term : expansion.of(unmarked.apply(entry.term())).entrySet()) {
        names.spend(1);
        Monomial whole = term.getKey();
        var states = whole.only(this::holdsState).powers();
        var rate = whole.only(factor -> !states.containsKey(factor)).powers();
        double number = entry.sign() * Expansion.number(term.getValue());
        own.merge(whole, new Part(state, whole, rate, states, number, entry), Part::plus);
      }
    }
    own.values().stream().filter(part -> Math.abs(part.number) > 0).forEach(all::add);
  }

  /** Those that come from one written term. */
  Stream<Part> ofTerm(Part part) {
    return byState.getOrDefault(part.state, List.of()).stream()
        .filter(p -> p.entry.equals(part.entry));
  }

  /**
   * Whether it only corrects the loss that it is written in, as {@code p} does in {@code -(1 -
   * p)*x}.
   */
  boolean lessensLoss(Part gain) {
    return total(ofTerm(gain).filter(p -> p.states.equals(gain.states)).toList()) < 0;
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
    return excess(part) == 0;
  }

  /** How much more of its monomial is gained than lost; 0 but for rounding is 0. */
  double excess(Part part) {
    double sum = like(part).stream().mapToDouble(Part::number).sum();
    return Math.abs(sum) <= ROUNDING * Math.abs(part.number) ? 0 : sum;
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

  List<Part> like(Part part) {
    return byMonomial.getOrDefault(part.monomial, List.of());
  }
}

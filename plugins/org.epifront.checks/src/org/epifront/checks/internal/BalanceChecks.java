package org.epifront.checks.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Op;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.epifront.model.unit.Unit;

/**
 * In equations, a transfer is written twice: as a loss and as a gain. Births, deaths and shedding
 * have no partner and are sound, so a term is marked only if it nearly matches another, or is an
 * infection that does not add up.
 */
final class BalanceChecks {
  private static final int MOST_EQUATIONS = 400;
  private static final int MOST_PARTS = 20_000;
  private static final int MOST_UNMATCHED = 1_000;

  private final Subject subject;
  private final Definitions names;
  private final Point filled;
  private final List<Part> parts = new ArrayList<>();
  private final Map<Expansion.Monomial, List<Part>> byMonomial = new LinkedHashMap<>();
  private final Map<Map<Expr, Integer>, List<Part>> byStates = new LinkedHashMap<>();
  private final Map<Map<Expr, Integer>, List<Part>> byRate = new HashMap<>();
  private final Set<Span> marked = new HashSet<>();

  /** One monomial of one state's rate, with the written term that it comes from. */
  private record Part(int state, Expansion.Monomial monomial, double number, Ledger.Entry entry) {}

  private BalanceChecks(Subject subject) {
    this.subject = subject;
    names = subject.names();
    filled = new Point(names, subject.samples().filled(), subject.samples().first());
  }

  static void check(Subject subject) {
    int equations = subject.model().equations().size();
    if (equations > 0 && equations <= MOST_EQUATIONS && subject.isSound()) {
      BalanceChecks checks = new BalanceChecks(subject);
      if (checks.collect()) {
        checks.checkNearMatches();
        checks.checkInfections();
      }
    }
  }

  private boolean collect() {
    Expansion expansion = new Expansion(names);
    for (int state = 0; state < subject.model().states().size(); state++) {
      if (!names.state(state).compartment()) {
        continue;
      }
      Map<Expansion.Monomial, Part> own = new LinkedHashMap<>();
      for (Ledger.Entry entry : subject.ledger().of(state)) {
        for (var term : expansion.of(entry.term()).entrySet()) {
          own.merge(
              term.getKey(),
              new Part(state, term.getKey(), entry.sign() * term.getValue(), entry),
              (a, b) -> new Part(a.state, a.monomial, a.number + b.number, a.entry));
        }
      }
      own.values().stream().filter(part -> Math.abs(part.number) > 0).forEach(parts::add);
      if (parts.size() > MOST_PARTS) {
        return false;
      }
    }
    for (Part part : parts) {
      byMonomial.computeIfAbsent(part.monomial, key -> new ArrayList<>()).add(part);
      byStates.computeIfAbsent(part.monomial.states(), key -> new ArrayList<>()).add(part);
      byRate.computeIfAbsent(part.monomial.rate(), key -> new ArrayList<>()).add(part);
    }
    return true;
  }

  private void checkNearMatches() {
    List<Part> losses = unmatched(-1);
    List<Part> gains = unmatched(1);
    if (losses.size() > MOST_UNMATCHED || gains.size() > MOST_UNMATCHED) {
      return;
    }
    for (Part gain : gains) {
      losses.stream()
          .filter(loss -> canBeTransfer(loss, gain) && isSlip(loss, gain))
          .findFirst()
          .ifPresent(loss -> reportPair(loss, gain));
    }
    for (List<Part> same : byMonomial.values()) {
      if (same.size() == 2 && !same.get(0).monomial.rate().isEmpty()) {
        Part loss = same.get(same.get(0).number < 0 ? 0 : 1);
        Part gain = same.get(same.get(0).number < 0 ? 1 : 0);
        if (loss.number < 0 && gain.number > -1.001 * loss.number && canBeTransfer(loss, gain)) {
          reportPair(loss, gain);
        }
      }
    }
  }

  /** The parts of one sign, with states in them, that nothing of the other sign offsets. */
  private List<Part> unmatched(int sign) {
    return parts.stream()
        .filter(part -> !part.monomial.states().isEmpty() && !part.monomial.rate().isEmpty())
        .filter(
            part -> group(byMonomial, part.monomial).stream().allMatch(p -> p.number * sign > 0))
        .filter(part -> !addsUp(group(byStates, part.monomial.states())))
        .toList();
  }

  private boolean canBeTransfer(Part loss, Part gain) {
    Unit from = names.state(loss.state).unit();
    Unit to = names.state(gain.state).unit();
    return loss.state != gain.state
        && (from == null || to == null || from.equals(to))
        && (loss.entry.flow() == null || gain.entry.flow() == null)
        && holds(loss, loss.state);
  }

  private boolean isSlip(Part loss, Part gain) {
    Map<Expr, Integer> rate = gain.monomial.rate();
    if (loss.monomial.rate().equals(rate)) {
      // The same parameters on other states, unless they are the death rate of several classes or
      // the gain is half of a relaxation such as a*(I - M).
      return group(byRate, rate).stream().filter(p -> p.number < 0 && isAlone(p)).count() == 1
          && !relaxes(gain);
    }
    if (!loss.monomial.states().equals(gain.monomial.states())) {
      return false;
    }
    // The same states with the parameter of another transfer, or with a divisor on one side.
    boolean borrowed =
        group(byRate, rate).stream().anyMatch(p -> p.number < 0 && !isAlone(p))
            && group(byRate, loss.monomial.rate()).size() == 1;
    Map<Expr, Integer> ratio = gain.monomial.times(loss.monomial, -1).rate();
    boolean divisor =
        ratio.size() == 1
            && gain.monomial.states().size() > 1
            && ratio.keySet().stream()
                .anyMatch(
                    f -> rate.getOrDefault(f, 0) + loss.monomial.rate().getOrDefault(f, 0) < 0);
    return borrowed || divisor;
  }

  private boolean isAlone(Part part) {
    return group(byMonomial, part.monomial).stream().allMatch(p -> p.number * part.number > 0);
  }

  private boolean relaxes(Part gain) {
    return group(byRate, gain.monomial.rate()).stream()
        .anyMatch(p -> p.state == gain.state && p.number < 0);
  }

  /** What contact takes from the uninfected must be what the others gain. */
  private void checkInfections() {
    for (List<Part> same : byStates.values()) {
      Part first = same.get(0);
      List<Integer> factors = statesAbove(first);
      List<Integer> hosts = factors.stream().filter(i -> !names.state(i).infected()).toList();
      if (hosts.size() != 1 || factors.size() < 2 || !names.state(hosts.get(0)).compartment()) {
        continue;
      }
      int host = hosts.get(0);
      List<Part> lost = same.stream().filter(p -> p.state == host).toList();
      List<Part> gained = same.stream().filter(p -> names.state(p.state).infected()).toList();
      if (!gained.isEmpty() && total(gained) > 0) {
        checkInfection(host, lost, gained, same);
      }
    }
  }

  private void checkInfection(int host, List<Part> lost, List<Part> gained, List<Part> all) {
    Part gain = gained.get(0);
    List<Part> both = Stream.concat(lost.stream(), gained.stream()).toList();
    if (addsUp(all) || addsUp(both) || relaxes(gain) || gain.entry.flow() != null) {
      return;
    }
    if (!lost.isEmpty() && total(lost) < 0) {
      boolean survival =
          gain.monomial.rate().keySet().stream()
              .anyMatch(f -> f instanceof Expr.Call c && c.op() == Op.EXP);
      if (canBeTransfer(lost.get(0), gain) && !(survival && total(both) < 0)) {
        reportPair(lost.get(0), gain);
      }
    } else if (!subject.ledger().of(host).isEmpty() && !losesByContact(host)) {
      report(
          gain,
          "%s gains the infections %s, but %s does not lose them, so people appear from nowhere. Subtract the same term in the equation of %3$s."
              .formatted(name(gain), Wording.quote(gain.entry.term()), names.state(host).name()));
    }
  }

  private boolean losesByContact(int host) {
    return parts.stream()
        .anyMatch(p -> p.state == host && p.number < 0 && p.monomial.states().size() > 1);
  }

  private List<Integer> statesAbove(Part part) {
    return part.monomial.states().entrySet().stream()
        .filter(factor -> factor.getValue() > 0 && names.state(factor.getKey()) >= 0)
        .map(factor -> names.state(factor.getKey()))
        .toList();
  }

  private boolean holds(Part part, int state) {
    return statesAbove(part).contains(state);
  }

  private double value(Part part) {
    double value = part.number;
    for (var factor : part.monomial.rate().entrySet()) {
      value *= Math.pow(filled.value(factor.getKey()), factor.getValue());
    }
    return value;
  }

  private double total(List<Part> same) {
    return same.stream().mapToDouble(this::value).sum();
  }

  /** Shares that are given as numbers may add up to 1 without saying so. */
  private boolean addsUp(List<Part> same) {
    double size = same.stream().mapToDouble(part -> Math.abs(value(part))).sum();
    return same.size() > 1 && !(Math.abs(total(same)) > 1e-9 * size);
  }

  private static <K> List<Part> group(Map<K, List<Part>> groups, K key) {
    return groups.getOrDefault(key, List.of());
  }

  private String name(Part part) {
    return names.state(part.state).name();
  }

  private Span spanOf(Part part) {
    return subject.spanOf(part.entry.term(), part.entry.span());
  }

  private void reportPair(Part loss, Part gain) {
    if (marked.add(spanOf(loss))) {
      report(
          gain,
          "%s gains %s, but %s loses %s (line %s). If this is a transfer from %3$s to %1$s the two must be equal, or people appear or vanish. Correct one of them, or write it once as a flow."
              .formatted(
                  name(gain),
                  Wording.quote(gain.entry.term()),
                  name(loss),
                  Wording.quote(loss.entry.term()).replaceFirst("^`-", "`"),
                  Blame.line(subject, spanOf(loss))));
    }
  }

  private void report(Part gain, String message) {
    subject.report(Diagnostic.warning("unbalanced-transfer", message, spanOf(gain)));
  }
}

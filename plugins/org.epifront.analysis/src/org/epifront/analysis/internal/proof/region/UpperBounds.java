package org.epifront.analysis.internal.proof.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.reading.RateTerm;

/**
 * Finds a size at which each population stops growing. Transfers cancel in its sum. The sizes that
 * are tried are those at which it would stop if all were in one compartment, and the other
 * populations at their bounds; then its births over the least of its death rates.
 */
final class UpperBounds {
  private final ProofDraft setup;
  private final Premises premises;
  private final ProofDraft inside;
  private final List<Expr> bounds;
  private final Map<String, Expr> limits = new LinkedHashMap<>();

  UpperBounds(ProofDraft setup, InvariantRegion known) {
    this.setup = setup;
    premises = setup.premises();
    inside = setup.branch(known.deduction());
    bounds = new ArrayList<>(known.certificate().bounds());
    List<List<String>> open = populations();
    noteLimits();
    for (int before = -1; before != open.size(); ) {
      before = open.size();
      open.removeIf(
          population ->
              limits.keySet().containsAll(population)
                  || Undefined.orValue(() -> bound(population)).value().orElse(false));
    }
  }

  /** Those that were known, and those that were found. */
  List<Expr> bounds() {
    return List.copyOf(bounds);
  }

  /** For each compartment that is bounded, a constant that it does not exceed. */
  Map<String, Expr> limits() {
    return limits;
  }

  private List<String> compartments() {
    return InvariantRegion.orthant(premises).stream()
        .flatMap(e -> Exprs.names(e).stream())
        .toList();
  }

  /** Counters, such as cumulative deaths, may grow for ever and belong to none. */
  private List<List<String>> populations() {
    var problem = premises.problem();
    Map<String, Set<String>> groups = new LinkedHashMap<>();
    compartments().stream()
        .filter(state -> !problem.counters().contains(problem.model().stateIndex(state)))
        .forEach(state -> groups.put(state, new LinkedHashSet<>(List.of(state))));
    for (RateTerm term : problem.structure().reading().terms()) {
      Set<String> from = groups.get(term.source());
      Set<String> to = groups.get(term.target());
      if (from != null
          && to != null
          && (term.kind() == RateTerm.Kind.TRANSFER || term.kind() == RateTerm.Kind.INFECTION)) {
        from.addAll(to);
        from.forEach(state -> groups.put(state, from));
      }
    }
    return new ArrayList<>(
        groups.values().stream()
            .distinct()
            .map(group -> premises.states().stream().filter(group::contains).toList())
            .toList());
  }

  private void noteLimits() {
    for (String state : compartments()) {
      Stream<Expr> candidates =
          bounds.stream()
              .filter(bound -> Exprs.names(bound).contains(state))
              .flatMap(
                  bound -> Stream.concat(Stream.of(Exprs.arg(bound, 1)), limits.values().stream()))
              .filter(limit -> !premises.holdsState(limit));
      if (!limits.containsKey(state)) {
        candidates
            .distinct()
            .filter(
                limit ->
                    inside
                        .branch()
                        .show(Forms.minus(limit, Exprs.name(state)), Sign.NOT_NEGATIVE)
                        .isPresent())
            .findFirst()
            .ifPresent(limit -> limits.put(state, limit));
      }
    }
  }

  private boolean bound(List<String> population) {
    Expr total = Forms.sum(population.stream().map(Exprs::name).toList());
    Expr growth = inside.simplify(premises.change(total));
    Set<Expr> sizes = new LinkedHashSet<>();
    Set<Expr> deaths = new LinkedHashSet<>();
    for (String state : population) {
      Factored alone = inside.read(Exprs.substitute(growth, extremes(growth, population, state)));
      int v = inside.variable(Exprs.name(state));
      for (Polynomial factor : alone.powers().keySet()) {
        if (factor.degree(v) == 1 && alone.powers().get(factor) > 0) {
          sizes.add(
              inside.write(
                  inside
                      .algebra()
                      .factor(factor.coefficient(v, 0))
                      .over(inside.algebra().factor(factor.coefficient(v, 1)))
                      .negate()));
        }
      }
      deaths.add(inside.simplify(Exprs.neg(Forms.slope(growth, state))));
    }
    if (sizes.stream().anyMatch(size -> accept(total, size))) {
      return true;
    }
    Optional<Expr> least = least(deaths);
    Expr births = inside.simplify(Exprs.substitute(growth, extremes(growth, population, "")));
    return least.isPresent() && accept(total, Exprs.div(births, least.get()));
  }

  /** The other populations where they add most, and this one empty but for one state. */
  private Map<String, Expr> extremes(Expr growth, List<String> population, String kept) {
    Map<String, Expr> values = new HashMap<>();
    for (String state : premises.states()) {
      boolean lowers =
          population.contains(state)
              || inside
                  .deduction()
                  .has(inside.simplify(Forms.slope(growth, state)), Sign.NOT_POSITIVE);
      Expr value = lowers ? Expr.ZERO : limits.get(state);
      if (value == null) {
        throw new Undefined(Cause.NO_FORMULA, "%s has no bound.", state);
      }
      values.put(state, value);
    }
    values.remove(kept);
    return values;
  }

  /** A name for the least of some positive constants, without those that plainly exceed another. */
  private Optional<Expr> least(Set<Expr> rates) {
    if (rates.stream()
        .anyMatch(
            rate -> premises.holdsState(rate) || !setup.deduction().has(rate, Sign.POSITIVE))) {
      return Optional.empty();
    }
    List<Expr> lowest =
        rates.stream()
            .filter(
                a ->
                    rates.stream()
                        .noneMatch(b -> setup.deduction().has(Forms.minus(a, b), Sign.POSITIVE)))
            .toList();
    Expr minimum = lowest.stream().reduce((a, b) -> Exprs.call(Op.MIN, a, b)).orElseThrow();
    if (lowest.size() == 1) {
      return Optional.of(minimum);
    }
    Expr name = setup.define("m", minimum);
    inside.take(setup.steps().get(setup.steps().size() - 1));
    return Optional.of(name);
  }

  private boolean accept(Expr total, Expr size) {
    if (premises.holdsState(size) || inside.branch().show(size, Sign.POSITIVE).isEmpty()) {
      return false;
    }
    Expr bound = Exprs.call(Op.LE, total, size);
    if (RegionProof.pointsInwards(
            inside.branch(InvariantRegion.face(inside.deduction(), bound)), bound)
        .isEmpty()) {
      return false;
    }
    bounds.add(bound);
    inside.deduction().assume(bound);
    noteLimits();
    return true;
  }
}

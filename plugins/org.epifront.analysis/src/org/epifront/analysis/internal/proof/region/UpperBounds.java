package org.epifront.analysis.internal.proof.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * Finds a size at which each population stops growing. Transfers cancel in its sum. The sizes that
 * are tried are first those at which it would stop if all were in one compartment, and the other
 * populations at their bounds; then a generous one, from its births and the least of its death
 * rates. What is left is tried compartment by compartment, or together with what it feeds on.
 */
final class UpperBounds {
  private final ProofDraft setup;
  private final Premises premises;
  private final Algebra algebra;
  private final ProofDraft inside;
  private final Populations populations;
  private final FaceProofs faces;
  private final List<Expr> bounds;

  /** For each compartment that is bounded, a constant that it does not exceed. */
  private final Map<String, Expr> limits = new LinkedHashMap<>();

  private final Map<Expr, Expr> minima = new HashMap<>();
  private final Set<Expr> tried = new HashSet<>();

  UpperBounds(ProofDraft setup, InvariantRegion known, Populations populations, FaceProofs faces) {
    this.faces = faces;
    this.setup = setup;
    this.populations = populations;
    premises = setup.premises();
    algebra = setup.algebra();
    inside = setup.branch(known.deduction());
    bounds = new ArrayList<>(known.certificate().bounds());
    bounds.forEach(this::noteLimits);
    List<Predicate<List<String>>> methods =
        List.of(this::boundWhole, this::boundWithPrey, this::boundSingly, this::boundEntrance);
    boolean progress = true;
    while (progress) {
      progress =
          methods.stream()
              .anyMatch(
                  method ->
                      populations.all().stream()
                          .anyMatch(p -> !limits.keySet().containsAll(p) && method.test(p)));
    }
  }

  /** Those that were known, and those that were found. */
  List<Expr> bounds() {
    return List.copyOf(bounds);
  }

  /** The names that the bounds use. */
  List<ProofStep> definitions() {
    Set<String> used = Exprs.names(Forms.sum(bounds));
    return setup.steps().stream()
        .filter(step -> step instanceof ProofStep.Definition d && used.contains(d.name()))
        .toList();
  }

  private void noteLimits(Expr bound) {
    Set<String> compartments = Exprs.names(Forms.sum(InvariantRegion.orthant(premises)));
    Expr margin = InvariantRegion.margin(bound);
    List<String> held = premises.states().stream().filter(Exprs.names(margin)::contains).toList();
    Map<String, Expr> extremes = new HashMap<>();
    for (String state : held) {
      boolean adds = inside.knows(Forms.slope(margin, state), Sign.NEGATIVE);
      if (!compartments.contains(state) || !(adds || limits.containsKey(state))) {
        return;
      }
      extremes.put(state, adds ? Expr.ZERO : limits.get(state));
    }
    Expr room = Exprs.substitute(margin, extremes);
    held.forEach(
        state ->
            limits.computeIfAbsent(
                state, s -> inside.simplify(Exprs.div(room, Exprs.neg(Forms.slope(margin, s))))));
  }

  private boolean boundWhole(List<String> population) {
    List<String> core = populations.core(population);
    Expr total = Populations.sum(population);
    if (!core.isEmpty() && limits.keySet().containsAll(core)) {
      return boundSingly(population) || tightly(total) || generously(total);
    }
    return tightly(total)
        || (core.size() > 1 && tightly(Populations.sum(core)))
        || generously(total);
  }

  private boolean boundSingly(List<String> population) {
    return population.stream()
        .filter(state -> !limits.containsKey(state))
        .map(Exprs::name)
        .anyMatch(state -> tightly(state) || generously(state));
  }

  private boolean boundEntrance(List<String> population) {
    List<String> entrance = populations.entrance(population);
    return !limits.keySet().containsAll(entrance) && generously(Populations.sum(entrance));
  }

  /** What predators gain by meeting prey cancels against a multiple of what the prey lose. */
  private boolean boundWithPrey(List<String> predators) {
    Expr own = Populations.sum(predators);
    Expr total = own;
    for (List<String> prey : populations.all()) {
      Expr other = Populations.sum(prey);
      Optional<Expr> weight =
          predators.stream()
              .filter(predator -> !prey.contains(predator))
              .flatMap(a -> prey.stream().flatMap(b -> yieldOf(own, other, a, b).stream()))
              .findFirst();
      total = Forms.plus(total, Forms.times(weight.orElse(Expr.ZERO), other));
    }
    return !total.equals(own) && (tightly(total) || generously(total));
  }

  private Optional<Expr> yieldOf(Expr predators, Expr prey, String a, String b) {
    Function<Expr, Factored> meeting =
        total -> inside.read(Forms.slope(Forms.slope(growth(total), a), b));
    return Undefined.orValue(() -> meeting.apply(prey))
        .value()
        .filter(loss -> !loss.isZero())
        .flatMap(loss -> Undefined.orValue(() -> meeting.apply(predators).over(loss)).value())
        .map(ratio -> inside.write(ratio.negate()))
        .filter(weight -> !premises.holdsState(weight) && inside.knows(weight, Sign.POSITIVE));
  }

  private Expr growth(Expr total) {
    return inside.simplify(premises.change(total));
  }

  private List<String> members(Expr total) {
    return premises.states().stream().filter(Exprs.names(total)::contains).toList();
  }

  private boolean tightly(Expr total) {
    return Undefined.orValue(() -> roots(total)).value().orElse(List.of()).stream()
        .anyMatch(size -> accept(total, size));
  }

  private List<Expr> roots(Expr total) {
    List<Expr> sizes = new ArrayList<>();
    Factored most = atExtremes(total);
    for (String state : members(total)) {
      Factored alone = alone(most, total, state);
      int v = inside.variable(Exprs.name(state));
      for (Polynomial factor : alone.powers().keySet()) {
        if (factor.degree(v) == 1 && alone.powers().get(factor) > 0) {
          Factored root = ratio(factor.coefficient(v, 0).negate(), factor.coefficient(v, 1));
          sizes.add(inside.write(root.times(inside.read(Forms.slope(total, state)))));
        }
      }
    }
    return sizes;
  }

  private boolean generously(Expr total) {
    return Undefined.orValue(() -> generousSize(total))
        .value()
        .filter(size -> accept(total, size))
        .isPresent();
  }

  /**
   * The births over the least death rate; and for each gain that grows with a compartment, the size
   * at which a loss of the next higher degree outweighs it. A compartment that nothing drains, or
   * whose gain nothing outweighs, must have a limit already.
   */
  private Expr generousSize(Expr total) {
    Factored most = atExtremes(total);
    Set<Expr> deaths = new LinkedHashSet<>();
    Set<Factored> parts = new LinkedHashSet<>();
    List<Factored> births = new ArrayList<>();
    for (String state : members(total)) {
      Factored weight = inside.read(Forms.slope(total, state));
      List<GainAndLoss> powers = byPowers(alone(most, total, state).over(weight), state);
      if (births.isEmpty()) {
        births.add(powers.get(0).gain().times(weight));
      }
      GainAndLoss linear = powers.get(1);
      Expr net = inside.write(algebra.subtract(linear.loss(), linear.gain()));
      if (setup.knows(net, Sign.POSITIVE)) {
        deaths.add(net);
      } else if (limits.containsKey(state)) {
        Factored mass = weight.times(inside.read(limits.get(state)));
        births.add(linear.gain().times(mass));
        parts.add(mass);
      } else {
        if (!linear.loss().isZero()) {
          deaths.add(inside.write(linear.loss()));
        }
        for (int k = 1; k + 1 < powers.size(); k++) {
          if (!powers.get(k).gain().isZero()) {
            parts.add(weight.times(powers.get(k).gain()).over(drain(powers.get(k + 1), state)));
          }
        }
      }
    }
    List<Factored> all = new ArrayList<>(parts);
    if (!algebra.sum(births).isZero()) {
      all.add(0, algebra.sum(births).over(inside.read(least(deaths))));
    }
    return Forms.sum(all.stream().map(inside::write).toList());
  }

  private static Factored drain(GainAndLoss power, String state) {
    if (power.loss().isZero()) {
      throw noBound(state);
    }
    return power.loss();
  }

  /** What multiplies one power of a state, as a difference. */
  private record GainAndLoss(Factored gain, Factored loss) {}

  /** Up to one power above the highest. Terms that saturate are left out. */
  private List<GainAndLoss> byPowers(Factored function, String state) {
    int v = inside.variable(Exprs.name(state));
    Factored scale = new Factored(function.number().abs(), Map.of());
    Polynomial one =
        inside.read(Exprs.name(state)).powers().keySet().iterator().next().coefficient(v, 1);
    Polynomial above = function.number().signum() < 0 ? one.negate() : one;
    int dropped = 0;
    for (Map.Entry<Polynomial, Integer> factor : function.powers().entrySet()) {
      for (int k = 0; k < factor.getValue(); k++) {
        above = above.times(factor.getKey());
      }
      if (factor.getValue() < 0) {
        int degree = factor.getKey().degree(v);
        scale =
            scale.times(
                algebra.factor(factor.getKey().coefficient(v, degree)).pow(factor.getValue()));
        dropped -= degree * factor.getValue();
      }
    }
    List<GainAndLoss> powers = new ArrayList<>();
    for (int k = dropped; k <= Math.max(above.degree(v), dropped) + 1; k++) {
      Polynomial coefficient = above.coefficient(v, k);
      powers.add(
          new GainAndLoss(
              scale.times(algebra.factor(coefficient.gains())),
              scale.times(algebra.factor(coefficient.gains().minus(coefficient)))));
    }
    return powers;
  }

  private Factored ratio(Polynomial above, Polynomial below) {
    return algebra.factor(above).over(algebra.factor(below));
  }

  /** The growth of a total, with all other states where they add most. */
  private Factored atExtremes(Expr total) {
    Factored growth = inside.read(premises.change(total));
    for (String state : members(inside.write(growth))) {
      if (!members(total).contains(state) && !growth.isZero()) {
        Expr slope = inside.simplify(Forms.slope(inside.write(growth), state));
        Expr limit = inside.knows(slope, Sign.NOT_POSITIVE) ? Expr.ZERO : limits.get(state);
        growth = limit == null ? atInfinity(growth, state) : at(growth, state, limit);
      }
    }
    return growth;
  }

  /** The population is empty but for one state. */
  private Factored alone(Factored growth, Expr total, String kept) {
    Factored alone = growth;
    for (String state : members(total)) {
      alone = state.equals(kept) ? alone : at(alone, state, Expr.ZERO);
    }
    return alone;
  }

  private Factored at(Factored function, String state, Expr value) {
    return algebra.substitute(function, inside.variable(Exprs.name(state)), inside.read(value));
  }

  /** The limit of a function that saturates. */
  private Factored atInfinity(Factored function, String state) {
    int v = inside.variable(Exprs.name(state));
    Factored leading = new Factored(function.number(), Map.of());
    int excess = 0;
    for (Map.Entry<Polynomial, Integer> factor : function.powers().entrySet()) {
      int degree = factor.getKey().degree(v);
      leading =
          leading.times(
              algebra.factor(factor.getKey().coefficient(v, degree)).pow(factor.getValue()));
      excess += degree * factor.getValue();
    }
    if (excess != 0) {
      throw noBound(state);
    }
    return leading;
  }

  private static Undefined noBound(Object states) {
    return new Undefined(Cause.NO_FORMULA, "No bound is known for %s.", states);
  }

  /** A name for the least of some positive constants, without those that plainly exceed another. */
  private Expr least(Set<Expr> rates) {
    if (rates.isEmpty()
        || rates.stream().anyMatch(r -> premises.holdsState(r) || !setup.knows(r, Sign.POSITIVE))) {
      throw noBound("a total");
    }
    List<Expr> lowest =
        rates.stream()
            .filter(
                a -> rates.stream().noneMatch(b -> setup.knows(Forms.minus(a, b), Sign.POSITIVE)))
            .toList();
    Expr minimum = lowest.stream().reduce((a, b) -> Exprs.call(Op.MIN, a, b)).orElseThrow();
    return lowest.size() == 1 ? minimum : minima.computeIfAbsent(minimum, this::name);
  }

  private Expr name(Expr minimum) {
    Expr name =
        setup.freshName("m").equals("m") ? setup.define("m", minimum) : setup.number("m", minimum);
    inside.take(setup.steps().get(setup.steps().size() - 1));
    return name;
  }

  private boolean accept(Expr total, Expr size) {
    Expr bound = Exprs.call(Op.LE, total, size);
    if (!tried.add(Forms.sum(List.of(bound, Exprs.num(bounds.size()))))
        || premises.holdsState(size)
        || !inside.knows(size, Sign.POSITIVE)
        || !Undefined.orValue(() -> holds(bound)).value().orElse(false)) {
      return false;
    }
    bounds.add(bound);
    inside.deduction().assume(bound);
    int before = limits.size();
    bounds.forEach(this::noteLimits);
    return limits.size() > before;
  }

  private boolean holds(Expr bound) {
    ProofDraft face = inside.branch(InvariantRegion.face(inside.deduction(), bound));
    return faces.pointsInwards(face, bound).isPresent();
  }
}

package org.epifront.analysis.internal.proof.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.reading.Expansion;
import org.epifront.numerics.Tolerances;

/**
 * What a paper takes for granted, read off the equations: shares that are below 1, totals that are
 * constant, and susceptibles that were eliminated, as in {@code 1 - e - i}.
 */
final class RegionGuesses {
  private final OdeProblem problem;
  private final ProofDraft scratch;
  private final List<Expr> totals = new ArrayList<>();
  private final List<Expr> shrinking = new ArrayList<>();
  private final List<Expr> capacities = new ArrayList<>();
  private final List<Expr> conditions = new ArrayList<>();
  private final Populations populations;
  private final Set<Expr> ties = new LinkedHashSet<>();
  private Premises premises;

  RegionGuesses(Premises given) {
    premises = given;
    problem = given.problem();
    scratch = new ProofDraft(given, given.deduction());
    Expansion expansion = Expansion.inStates(problem.model());
    given.rates().values().forEach(rate -> expansion.of(rate).values().forEach(this::assumeShares));
    problem.withInvariants(problem.totalsWithCounters()).stream()
        .filter(weights -> Arrays.stream(weights).allMatch(weight -> weight == Math.rint(weight)))
        .forEach(this::addTotal);
    populations = new Populations(given);
    populations.all().forEach(this::addPopulation);
  }

  /** A draft that knows of the parameters alone, with these further constants and assumptions. */
  ProofDraft setup(Map<String, Double> constants, List<Expr> more) {
    Premises all = premises;
    for (Map.Entry<String, Double> constant : constants.entrySet()) {
      all = all.withConstant(constant.getKey(), constant.getValue());
    }
    for (Expr statement : more) {
      all = all.assuming(statement);
    }
    var setup = new ProofDraft(all, all.deduction());
    ties.forEach(tie -> setup.solve(tie, List.copyOf(Exprs.names(tie))));
    return setup;
  }

  /** Such as {@code S + I + R == N}. */
  List<Expr> totals() {
    return List.copyOf(totals);
  }

  /** Such as {@code S + I <= N0} where nobody is born. */
  List<Expr> shrinking() {
    return List.copyOf(shrinking);
  }

  /** Such as {@code S + I <= 1}, where a larger population would have negative births. */
  List<Expr> capacities() {
    return List.copyOf(capacities);
  }

  /** What bounds need of the parameters, beyond their signs and shares. */
  List<Expr> conditions() {
    return List.copyOf(conditions);
  }

  Populations populations() {
    return populations;
  }

  private void addPopulation(List<String> population) {
    Expr total = Populations.sum(population);
    if (Exprs.names(Forms.sum(totals)).containsAll(population)) {
      return;
    }
    Deduction orthant = premises.deduction();
    InvariantRegion.orthant(premises).forEach(orthant::assume);
    premises.divisors().forEach(divisor -> orthant.assume(Sign.POSITIVE.statement(divisor)));
    ProofDraft draft = scratch.branch(orthant);
    Optional<Expr> change = Undefined.orValue(() -> draft.simplify(premises.change(total))).value();
    if (change.isPresent()
        && premises.value(total) > 0
        && RegionSigns.show(draft, change.get(), Sign.NOT_POSITIVE).isPresent()) {
      shrinking.add(Exprs.call(Op.LE, total, nameOf(total, premises.value(total))));
    } else {
      change
          .filter(RegionGuesses::isRational)
          .ifPresent(growth -> Undefined.orValue(() -> addIfLinear(growth, population)));
    }
  }

  /** With newcomers, and births and deaths in proportion to it, a population needs more deaths. */
  private boolean addIfLinear(Expr growth, List<String> population) {

    List<Expr> deaths =
        population.stream().map(s -> scratch.simplify(Exprs.neg(Forms.slope(growth, s)))).toList();
    Expr newcomers = scratch.simplify(Forms.atZero(growth, population));
    if (Exprs.is(newcomers, 0)
        || deaths.stream()
            .anyMatch(rate -> premises.holdsState(rate) || !(premises.value(rate) > 0))) {
      return false;
    }
    deaths.forEach(rate -> assumeIfNeeded(rate, Sign.POSITIVE));
    if (!premises.holdsState(newcomers)) {
      addIfBirthsDiverted(population, scratch.simplify(Exprs.div(newcomers, deaths.get(0))));
    }
    return true;
  }

  /**
   * Births such as {@code b - p*b*I}, of which the infected take a share, are positive only while
   * the population is at most its size, and the share at most the whole.
   */
  private void addIfBirthsDiverted(List<String> population, Expr size) {
    for (String state : population) {
      for (String other : population) {
        List<String> rest = premises.states().stream().filter(name -> !name.equals(other)).toList();
        Expr rate = premises.change(Exprs.name(state));
        Expr alone = state.equals(other) ? Expr.ZERO : scratch.simplify(Forms.atZero(rate, rest));
        Expr slope = isRational(alone) ? scratch.simplify(Forms.slope(alone, other)) : Expr.ZERO;
        if (!premises.holdsState(slope) && premises.value(slope) < 0) {
          capacities.add(Exprs.call(Op.LE, Populations.sum(population), size));
          factors(Exprs.substitute(alone, Map.of(other, size)))
              .filter(factor -> factor.size() > 1)
              .map(factor -> scratch.write(scratch.upright(factor)))
              .forEach(factor -> assumeIfNeeded(factor, Sign.NOT_NEGATIVE));
        }
      }
    }
  }

  private void assumeIfNeeded(Expr constant, Sign sign) {
    Expr statement = sign.statement(constant);
    if (premises.value(statement) == 1
        && scratch.branch(premises.deduction()).show(constant, sign).isEmpty()) {
      premises = premises.assuming(statement);
      conditions.add(statement);
    }
  }

  private Stream<Polynomial> factors(Expr e) {
    return Undefined.orValue(() -> scratch.read(e))
        .value()
        .orElse(Factored.ONE)
        .powers()
        .keySet()
        .stream();
  }

  private Expr write(Polynomial polynomial) {
    return scratch.write(scratch.algebra().factor(polynomial));
  }

  /** The 1 - p of an equation that was multiplied out. */
  private void assumeShares(Expr coefficient) {
    for (Polynomial factor : factors(coefficient).toList()) {
      Polynomial share =
          factor.gains().size() == 1 && factor.gains().variables().length == 0
              ? factor
              : factor.negate();
      if (share.size() > 1
          && share.gains().size() == 1
          && Exprs.is(write(share.gains()), 1)
          && !premises.holdsState(write(share))) {
        Expr left = write(share);
        if (premises.value(left) > 0 && !premises.deduction().has(left, Sign.POSITIVE)) {
          premises = premises.assuming(Sign.POSITIVE.statement(left));
        }
      }
    }
  }

  private void addTotal(double[] weights) {
    double value = problem.total(weights);
    double turn = value < 0 || (value == 0 && Arrays.stream(weights).sum() < 0) ? -1 : 1;
    Expr left = side(weights, turn);
    Expr right = side(weights, -turn);
    Expr total = value == 0 ? left : Forms.minus(left, right);
    factors(premises.change(Forms.minus(left, right)))
        .map(this::write)
        .filter(this::isTie)
        .forEach(this::tie);
    totals.add(Exprs.call(Op.EQ, total, value == 0 ? right : nameOf(total, Math.abs(value))));
  }

  /** A total can be constant only because births equal deaths. */
  private boolean isTie(Expr factor) {
    return !premises.holdsState(factor) && premises.value(factor) == 0;
  }

  private void tie(Expr zero) {
    if (ties.add(zero)) {
      premises = premises.assuming(Sign.ZERO.statement(zero));
    }
  }

  private Expr side(double[] weights, double sign) {
    List<Expr> terms = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      terms.add(
          Forms.times(
              Exprs.num(Math.max(0, sign * weights[i])), Exprs.name(premises.states().get(i))));
    }
    return Forms.sum(terms);
  }

  /** 1, or a parameter with this value, best one that the sum starts from; else a new constant. */
  private Expr nameOf(Expr sum, double total) {
    Stream<String> starts =
        problem.model().states().stream()
            .filter(state -> Exprs.names(sum).contains(state.name()))
            .flatMap(state -> Exprs.names(state.initial()).stream());
    Stream<String> names =
        Stream.concat(starts, premises.parameters().stream())
            .filter(premises.parameters()::contains);
    Optional<Expr> known =
        Stream.concat(Stream.of(Expr.ONE), names.map(Exprs::name))
            .filter(e -> Math.abs(premises.value(e) - total) <= Tolerances.ROUNDING * total)
            .findFirst();
    if (known.isPresent()) {
      return known.get();
    }
    ProofDraft draft = scratch.branch(premises.deduction());
    String name =
        Stream.iterate(0, k -> k + 1)
            .map(k -> "N" + k)
            .filter(stem -> draft.freshName(stem).equals(stem))
            .findFirst()
            .orElseThrow();
    premises = premises.withConstant(name, total);
    return Exprs.name(name);
  }

  /**
   * Such as {@code e + i <= 1}, where the initial state meets it. The sum is either written, or it
   * is a factor of what one parameter multiplies.
   */
  List<Expr> eliminatedStates() {
    Set<Expr> sources = new LinkedHashSet<>();
    for (Expr rate : premises.rates().values()) {
      Exprs.walk(
          rate,
          e ->
              Forms.factors(e).stream()
                  .filter(f -> Forms.isProduct(e))
                  .map(Forms.Part::expr)
                  .forEach(sources::add));
      if (isRational(rate)) {
        Exprs.names(rate).stream()
            .filter(premises.parameters()::contains)
            .forEach(name -> sources.add(Forms.slope(rate, name)));
      }
    }
    return sources.stream()
        .filter(premises::holdsState)
        .flatMap(this::factors)
        .distinct()
        .flatMap(factor -> Stream.of(factor, factor.negate()))
        .flatMap(factor -> asRemainder(factor).stream())
        .filter(bound -> premises.value(bound) == 1 && !isOneUninfected(Exprs.arg(bound, 0)))
        .toList();
  }

  /** The N - S of births less deaths stands for no compartment. */
  private boolean isOneUninfected(Expr sum) {
    return sum instanceof Expr.Name state
        && !problem.structure().names(problem.structure().infected()).contains(state.name());
  }

  private static boolean isRational(Expr e) {
    return (e.children().isEmpty()
            || Forms.isProduct(e)
            || Exprs.isCall(e, Op.ADD, Op.SUB, Op.NEG, Op.EXP))
        && e.children().stream().allMatch(RegionGuesses::isRational);
  }

  /** The bound of one whole less a sum of states, or a multiple of that, as in {@code A - m*I}. */
  private Optional<Expr> asRemainder(Polynomial factor) {
    Polynomial taken = factor.gains().minus(factor);
    if (factor.gains().size() != 1 || taken.isZero()) {
      return Optional.empty();
    }
    Factored all = scratch.algebra().factor(taken);
    Map<Polynomial, Integer> constants = new HashMap<>(all.powers());
    constants.keySet().removeIf(part -> premises.holdsState(write(part)));
    Factored scale = new Factored(Factored.ONE.number(), constants);
    Factored sum = all.over(scale);
    boolean plain =
        (constants.isEmpty() || factor.gains().variables().length > 0)
            && sum.powers().size() == 1
            && sum.powers().entrySet().stream()
                .allMatch(part -> part.getValue() == 1 && isSumOfStates(part.getKey()));
    Expr whole = scratch.write(scratch.algebra().factor(factor.gains()).over(scale));
    return plain && (factor.isLinear() || !premises.holdsState(whole))
        ? Optional.of(Exprs.call(Op.LE, scratch.write(sum), whole))
        : Optional.empty();
  }

  private boolean isSumOfStates(Polynomial sum) {
    return sum.isLinear()
        && Arrays.stream(sum.variables())
            .mapToObj(scratch.algebra()::meaning)
            .allMatch(e -> e instanceof Expr.Name && premises.holdsState(e));
  }
}

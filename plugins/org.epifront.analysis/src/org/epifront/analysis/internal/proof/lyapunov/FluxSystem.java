package org.epifront.analysis.internal.proof.lyapunov;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.proof.check.EndemicAttraction;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * The model as sums of monomials, in variables that are 1 at the endemic state. So each coefficient
 * is a flux at that state. The variables are the states, each eliminated susceptible such as {@code
 * 1 - x}, and each divisor such as {@code K + B}.
 */
final class FluxSystem {
  /** A term that no Volterra function cancels counts as this many, when totals are used. */
  private static final int AWKWARD = 3;

  /** Four groups that all infect each other have about half as many. */
  private static final int MOST_FLUXES = 100;

  private final ProofDraft scratch;
  private final Algebra algebra;
  private final EndemicAttraction.Setting setting;
  private final List<Expr> remainders = new ArrayList<>();
  private final List<FluxSum> totals = new ArrayList<>();
  private final Map<Expr, FluxSum> divisors = new LinkedHashMap<>();
  private final Map<Expr, FluxSum> rates = new LinkedHashMap<>();
  private final Set<String> infected;
  private final List<Expr> core;
  private final boolean wholeShares;
  private boolean hasShares;

  /**
   * With whole shares, {@code 1 - p} is a symbol of its own: shorter, but what cancels is hidden.
   */
  FluxSystem(InvariantRegion region, boolean wholeShares) {
    this.wholeShares = wholeShares;
    Premises premises = region.premises();
    scratch = new ProofDraft(premises, region.deduction());
    algebra = scratch.algebra();
    setting = new EndemicAttraction.Setting(region, List.of(), List.of(), List.of());
    infected = Set.copyOf(InvasionThreshold.infected(premises));
    for (Expr bound : region.certificate().bounds()) {
      Expr margin = InvariantRegion.margin(bound);
      if (Exprs.isCall(bound, Op.EQ)) {
        totals.add(expand(margin));
      } else {
        remainders.add(margin);
        totals.add(expand(margin).minus(single(margin)));
      }
    }
    Stream.concat(remainders.stream(), InvasionThreshold.active(premises).stream().map(Exprs::name))
        .forEach(y -> rates.put(y, plainest(y, expand(premises.change(y)))));
    core = findCore();
    if (core.stream().noneMatch(this::isInfected)) {
      throw new Undefined(Cause.NO_FORMULA, "No infected state was found that can stay positive.");
    }
    rates.keySet().retainAll(core);
    totals.removeIf(total -> !total.variables().allMatch(core::contains));
    Undefined.limit(
        "The search for a Lyapunov function",
        rates.values().stream().mapToInt(rate -> rate.terms().size()).sum(),
        MOST_FLUXES,
        "terms in the rates");
    rates.replaceAll((y, rate) -> scaled(rate));
    totals.replaceAll(this::scaled);
  }

  private FluxSum single(Expr variable) {
    return FluxSum.of(algebra, StatePowers.of(variable), Factored.ONE);
  }

  private FluxSum constant(Expr e) {
    return FluxSum.of(algebra, StatePowers.ONE, scratch.read(scratch.deduction().reduced(e)));
  }

  private FluxSum expand(Expr e) {
    if (!scratch.premises().holdsState(e)) {
      return constant(e);
    }
    if (e instanceof Expr.Name) {
      return setting.region().certificate().bounds().contains(Sign.ZERO.statement(e))
          ? constant(Expr.ZERO)
          : single(e);
    }
    if (Exprs.isCall(e, Op.ADD, Op.SUB, Op.NEG)) {
      return Forms.terms(e).stream()
          .map(term -> expand(term.expr()).times(StatePowers.ONE, Factored.of(term.count())))
          .reduce(FluxSum::plus)
          .orElseThrow();
    }
    if (!Forms.isProduct(e)) {
      throw new Undefined(
          Cause.UNSUPPORTED,
          "The search for a Lyapunov function needs rates that are rational in the states, and %s is not.",
          scratch.premises().print(e));
    }
    FluxSum product = constant(Expr.ONE);
    for (Forms.Part factor : Forms.factors(e)) {
      FluxSum base = factor.count() < 0 ? reciprocal(factor.expr()) : expand(factor.expr());
      for (int k = 0; k < Math.abs(factor.count()); k++) {
        product = product.times(base);
      }
    }
    return product;
  }

  private FluxSum reciprocal(Expr divisor) {
    Expr held = scratch.simplify(scratch.deduction().reduced(divisor));
    FluxSum sum = expand(scratch.premises().holdsState(held) ? divisor : held);
    if (sum.terms().size() == 1) {
      StatePowers powers = sum.terms().keySet().iterator().next();
      return FluxSum.of(algebra, powers.inverse(), sum.coefficient(powers).pow(-1));
    }
    Expr variable =
        divisors.keySet().stream()
            .filter(known -> sum.equals(divisors.get(known)))
            .findFirst()
            .orElse(divisor);
    divisors.put(variable, sum);
    return FluxSum.of(algebra, StatePowers.of(variable).inverse(), Factored.ONE);
  }

  /** Adds multiples of the totals for as long as that makes a rate more like mass action. */
  private FluxSum plainest(Expr y, FluxSum rate) {
    FluxSum best = rate;
    for (FluxSum total : totals) {
      for (StatePowers term : rate.terms().keySet()) {
        for (StatePowers part : total.terms().keySet()) {
          if (part.powers().keySet().stream().anyMatch(x -> term.power(x) > 0)) {
            Factored multiple = rate.coefficient(term).over(total.coefficient(part));
            FluxSum other = rate.minus(total.times(term.over(part), multiple));
            best = awkwardness(y, other) < awkwardness(y, best) ? other : best;
          }
        }
      }
    }
    return best.equals(rate) ? rate : plainest(y, best);
  }

  /** Squares are awkward, and so are infected who return to the susceptibles. */
  private int awkwardness(Expr y, FluxSum rate) {
    boolean susceptible =
        !isInfected(y) && rate.terms().keySet().stream().anyMatch(t -> !t.isOne() && !t.isLinear());
    int sum = 0;
    for (StatePowers term : rate.terms().keySet()) {
      boolean square = term.powers().values().stream().anyMatch(power -> power > 1);
      boolean returns =
          susceptible
              && term.isLinear()
              && term.powers().keySet().stream().anyMatch(this::isInfected);
      sum += square || returns ? AWKWARD : 1;
    }
    return sum;
  }

  private boolean isInfected(Expr variable) {
    return variable instanceof Expr.Name name && infected.contains(name.name());
  }

  /** What is in a term that is not linear, and all that it depends on. */
  private List<Expr> findCore() {
    Set<Expr> found = new HashSet<>();
    rates.values().stream()
        .flatMap(rate -> rate.terms().keySet().stream())
        .filter(term -> !term.isLinear())
        .forEach(term -> found.addAll(term.powers().keySet()));
    for (int before = -1; before != found.size(); ) {
      before = found.size();
      for (Expr y : List.copyOf(found)) {
        Stream.of(rates, divisors)
            .flatMap(sums -> Stream.ofNullable(sums.get(y)))
            .flatMap(FluxSum::variables)
            .forEach(found::add);
      }
    }
    return rates.keySet().stream()
        .filter(y -> found.isEmpty() ? !rate(y).terms().isEmpty() : found.contains(y))
        .toList();
  }

  private FluxSum scaled(FluxSum sum) {
    Map<StatePowers, Factored> fluxes = new LinkedHashMap<>(sum.terms());
    fluxes.replaceAll(
        (term, coefficient) ->
            term.powers().entrySet().stream()
                .map(power -> steady(power.getKey()).pow(power.getValue()))
                .reduce(wholeShares ? withWholeShares(coefficient) : coefficient, Factored::times));
    return new FluxSum(algebra, fluxes);
  }

  private Factored withWholeShares(Factored coefficient) {
    Factored whole = coefficient;
    for (Map.Entry<Polynomial, Integer> power : coefficient.powers().entrySet()) {
      Polynomial factor = power.getKey();
      Factored share = scratch.upright(factor);
      if (!factor.gains().equals(factor) && scratch.knows(scratch.write(share), Sign.POSITIVE)) {
        Factored symbol = algebra.variable(scratch.variable(scratch.write(share)));
        hasShares = true;
        whole = whole.times(symbol.over(share).pow(power.getValue()));
      }
    }
    return whole;
  }

  /** The endemic value of a variable. That of an eliminated state is a symbol of its own. */
  Factored steady(Expr variable) {
    FluxSum divisor = divisors.get(variable);
    return divisor == null
        ? algebra.variable(scratch.variable(setting.atEndemic(variable)))
        : scaled(divisor).total();
  }

  /** Whether any became a symbol of its own. */
  boolean hasShares() {
    return hasShares;
  }

  /** It has the algebra of all coefficients. */
  ProofDraft scratch() {
    return scratch;
  }

  /** The variables that need a Volterra term. */
  List<Expr> core() {
    return core;
  }

  /** Of the core. */
  Map<Expr, FluxSum> rates() {
    return rates;
  }

  FluxSum rate(Expr variable) {
    return rates.getOrDefault(variable, constant(Expr.ZERO));
  }

  /** Sums in the core that are zero throughout the region. */
  List<FluxSum> totals() {
    return totals;
  }

  /** For each divisor, its terms less itself. */
  Map<Expr, FluxSum> relations() {
    Map<Expr, FluxSum> relations = new LinkedHashMap<>(divisors);
    relations.replaceAll((divisor, sum) -> scaled(sum.minus(single(divisor))));
    return relations;
  }

  /** Such as {@code S*endemic(I)/(endemic(S)*I)}. */
  Expr ratio(StatePowers term) {
    Expr above = Expr.ONE;
    Expr below = Expr.ONE;
    Set<Expr> order = new LinkedHashSet<>(rates.keySet());
    order.addAll(term.powers().keySet());
    for (Expr variable : order) {
      int power = term.power(variable);
      if (power != 0) {
        Expr now = Exprs.pow(variable, Exprs.num(Math.abs(power)));
        above = Forms.times(above, power > 0 ? now : setting.atEndemic(now));
        below = Forms.times(below, power > 0 ? setting.atEndemic(now) : now);
      }
    }
    return Exprs.div(above, below);
  }
}

package org.epifront.analysis.internal.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.equilibrium.EquilibriumList;
import org.epifront.analysis.internal.invasion.DiseaseFree;
import org.epifront.analysis.internal.system.ConservedTotals;
import org.epifront.analysis.internal.system.InfectionOrigins;
import org.epifront.analysis.internal.system.ModelStructure;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Lazy;
import org.epifront.model.Parameter;
import org.epifront.model.expr.Derivative;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.expr.Rewriter;
import org.epifront.model.io.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Derives formulas under one set of {@link Assumptions}. Numbers guide it: those of a problem very
 * near the user's, in which no two parameters are equal by chance. Nothing here is checked yet.
 */
final class Derivation {
  // A ring has a fixed number of variables; these leave room for functions, roots and decimals.
  private static final int SPARE_VARIABLES = 16;
  private static final int MOST_DECIMALS = 100;

  /** The last digits of a weight are rounding, which would spoil a short decimal. */
  private static final int WEIGHT_DIGITS = 13;

  /** Parts equal parameters by far more than rounding, but crosses no threshold. */
  private static final double GUIDE_SPREAD = 1e-4;

  final Assumptions assumptions;
  final OdeProblem guide;
  final Algebra algebra;
  final Typesetter typesetter;
  final RationalForms atDiseaseFree;

  /** Whether a condition was decided by the guiding values. */
  boolean tookBranch;

  private final ModelStructure structure;
  private final Lazy<Outcome<Map<Integer, Factored>>> healthy =
      new Lazy<>(() -> Undefined.attempt(this::solveDiseaseFree));

  private final RationalForms atStart;

  Derivation(OdeProblem problem, Assumptions assumptions) {
    this.assumptions = assumptions;
    guide = assumptions.nearby(problem, GUIDE_SPREAD);
    structure = problem.structure();
    List<String> constants = problem.model().constants().stream().map(Parameter::name).toList();
    int decimals =
        assumptions.foldsDecimals() ? 0 : Math.min(MOST_DECIMALS, Assumptions.decimals(structure));
    algebra = new Algebra(constants.size() + structure.size() + SPARE_VARIABLES + decimals);
    typesetter = new Typesetter(algebra, constants);
    IntFunction<Factored> states = i -> require(healthy.get()).getOrDefault(i, Factored.ZERO);
    atDiseaseFree = new RationalForms(this, states, assumptions.foldsDecimals());
    atStart = new RationalForms(this, this::initial, true);
  }

  static <T> T require(Outcome<T> outcome) {
    return outcome.value().orElseThrow(() -> new Undefined(Cause.NO_FORMULA, outcome.reason()));
  }

  /** The slopes of one rate for each infected state by those states, at the disease-free state. */
  SymbolicMatrix slopes(List<Expr> rates) {
    List<Derivative> by =
        structure.names(structure.infected()).stream()
            .map(name -> new Derivative(Exprs.name(name)))
            .toList();
    Rewriter zeroing = structure.zeroing(structure.infected());
    List<Expr> inlined =
        rates.stream()
            .map(rate -> Exprs.substitute(structure.model().inline(rate), assumptions.fixed()))
            .toList();
    return new SymbolicMatrix(
        algebra,
        by.size(),
        (i, j) -> atDiseaseFree.apply(zeroing.apply(by.get(j).apply(inlined.get(i)))));
  }

  Map<String, Expr> diseaseFree() {
    Map<Integer, Factored> solved = require(healthy.get());
    SteadyState state = require(DiseaseFree.find(guide));
    return write(solved, state, ConservedTotals.healthy(structure), start());
  }

  Map<String, Expr> endemic() {
    Optional<SteadyState> diseaseFree = Undefined.attempt(() -> DiseaseFree.find(guide)).value();
    SteadyState state =
        require(EquilibriumList.of(guide, diseaseFree).flatMap(EquilibriumList::endemic)).state();
    List<Factored> initial = IntStream.range(0, structure.size()).mapToObj(this::initial).toList();
    ConservedTotals totals = ConservedTotals.of(structure);
    return write(solve(structure.rates(), state, totals, initial, null), state, totals, initial);
  }

  private Factored initial(int state) {
    return atStart.apply(guide.model().inline(guide.model().states().get(state).initial()));
  }

  /** The initial state with the infected returned. */
  private List<Factored> start() {
    List<Factored> start =
        new ArrayList<>(IntStream.range(0, structure.size()).mapToObj(this::initial).toList());
    int[][] origins = InfectionOrigins.of(guide);
    for (int i : structure.infected()) {
      for (int origin : origins[i]) {
        Factored share = start.get(i).over(Factored.of(origins[i].length));
        start.set(origin, algebra.add(start.get(origin), share));
      }
      start.set(i, Factored.ZERO);
    }
    return start;
  }

  /** R0 needs this state, so a square root is worth its length here. */
  private Outcome<Map<Integer, Factored>> solveDiseaseFree() {
    ConservedTotals totals = ConservedTotals.healthy(structure);
    return DiseaseFree.find(guide)
        .map(state -> solve(structure.healthyRates(), state, totals, start(), this::squareRoot));
  }

  private Factored squareRoot(Factored radicand) {
    return symbol(Exprs.call(Op.SQRT, typesetter.write(radicand)));
  }

  /** The variable that stands for an expression without states. */
  Factored symbol(Expr e) {
    return algebra.variable(algebra.index(e, guide.evaluate(e)));
  }

  /** The formulas of the states that are neither zero nor counters. */
  private Map<Integer, Factored> solve(
      List<Expr> rates,
      SteadyState steady,
      ConservedTotals totals,
      List<Factored> start,
      @Nullable UnaryOperator<Factored> squareRoot) {
    int[] active = guide.counters().active();
    Map<Integer, Integer> unknowns = new LinkedHashMap<>();
    for (int i : active) {
      double value = steady.values().get(i);
      if (value != 0) {
        int variable = algebra.index(Exprs.name(structure.name(i)), value);
        algebra.setValue(variable, value);
        unknowns.put(i, variable);
      }
    }
    IntFunction<Factored> states =
        i -> Optional.ofNullable(unknowns.get(i)).map(algebra::variable).orElse(Factored.ZERO);
    RationalForms translator = new RationalForms(this, states, assumptions.foldsDecimals());
    List<Factored> equations = new ArrayList<>();
    unknowns.keySet().forEach(i -> equations.add(translator.apply(rates.get(i))));
    totals.among(active, guide.given()).stream()
        .filter(weights -> unknowns.keySet().stream().anyMatch(i -> weights[i] != 0))
        .forEach(weights -> equations.add(surplus(weights, states, start)));
    Map<Integer, Factored> solution =
        new Elimination(algebra, unknowns.values(), squareRoot).solve(equations);
    Map<Integer, Factored> formulas = new HashMap<>();
    unknowns.forEach(
        (state, variable) -> formulas.put(state, Objects.requireNonNull(solution.get(variable))));
    return formulas;
  }

  /** By how much a total exceeds its value at the start. */
  private Factored surplus(double[] weights, IntFunction<Factored> states, List<Factored> start) {
    List<Factored> terms = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        double weight = Double.parseDouble(Numbers.rounded(weights[i], WEIGHT_DIGITS));
        terms.add(Factored.decimal(weight).times(algebra.subtract(states.apply(i), start.get(i))));
      }
    }
    return algebra.sum(terms);
  }

  /** A counter keeps its starting value, but for what a total leaves to it. */
  private Map<String, Expr> write(
      Map<Integer, Factored> solved,
      SteadyState steady,
      ConservedTotals totals,
      List<Factored> start) {
    int[] counters =
        Arrays.stream(guide.counters().indices())
            .filter(i -> !steady.growing().contains(structure.name(i)))
            .toArray();
    int[] listed =
        IntStream.concat(Arrays.stream(guide.counters().active()), Arrays.stream(counters))
            .toArray();
    Map<Integer, Factored> all = new HashMap<>(solved);
    Arrays.stream(counters).forEach(i -> all.put(i, start.get(i)));
    for (ConservedTotals.Pivot total :
        ConservedTotals.pivots(totals.among(listed, guide.given()), counters, steady.toArray())) {
      Factored surplus = surplus(total.weights(), i -> all.getOrDefault(i, Factored.ZERO), start);
      all.put(total.state(), algebra.subtract(start.get(total.state()), surplus));
    }
    Map<String, Expr> formulas = new LinkedHashMap<>();
    Arrays.sort(listed);
    for (int i : listed) {
      formulas.put(structure.name(i), typesetter.write(all.getOrDefault(i, Factored.ZERO)));
    }
    return Collections.unmodifiableMap(formulas);
  }
}

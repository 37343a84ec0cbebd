package org.epifront.model.internal.reading;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Tape;

/** What the factors of a model's products depend on, and when they vanish. One thread only. */
final class Factors {
  /** Stands in for a constant that is 0, so that a term which is switched off keeps its meaning. */
  private static final double SWITCHED_OFF = 1e-6;

  /** States are tried at values between this and twice as much: below 1, and their sums too. */
  private static final double TRIAL_SIZE = 0.01;

  private final Model model;
  private final IntPredicate isInfected;
  private final List<Monomial> alone;
  private final Map<Expr, BitSet> states = new HashMap<>();
  private final Map<Expr, Double> values = new HashMap<>();
  private final Map<Monomial, Boolean> needingInfected = new HashMap<>();
  private final Map<Expr, Tape> tapes = new HashMap<>();
  private final Map<Monomial, Set<String>> ingredients = new HashMap<>();

  Factors(Model model, IntPredicate isInfected) {
    this.model = model;
    BitSet infected = new BitSet();
    IntStream.range(0, model.states().size()).filter(isInfected).forEach(infected::set);
    this.isInfected = infected::get;
    alone =
        model.states().stream()
            .map(state -> new Monomial(Map.of(Exprs.name(state.name()), 1)))
            .toList();
  }

  boolean isInfected(int state) {
    return state >= 0 && isInfected.test(state);
  }

  boolean isCompartment(int state) {
    return model.states().get(state).compartment();
  }

  boolean isUninfectedCompartment(int state) {
    return isCompartment(state) && !isInfected(state);
  }

  /** The state that a factor is, or {@link Product#NONE}. */
  int stateOf(Expr factor) {
    return factor instanceof Expr.Name name ? model.stateIndex(name.name()) : Product.NONE;
  }

  /** The state alone. */
  Monomial monomial(int state) {
    return alone.get(state);
  }

  private Expr name(int state) {
    return Exprs.name(model.states().get(state).name());
  }

  /** Whether it is one state, to the first power. */
  boolean isLinear(Monomial monomial) {
    return monomial.powers().size() == 1
        && monomial.powers().containsValue(1)
        && monomial.numerator().allMatch(factor -> stateOf(factor) >= 0);
  }

  boolean holdsState(Expr factor) {
    return !statesIn(factor).isEmpty();
  }

  /** The factors above the line that hold an infected state. */
  Monomial infectious(Monomial monomial) {
    return monomial.only(
        factor ->
            monomial.powers().getOrDefault(factor, 0) > 0
                && statesIn(factor).stream().anyMatch(isInfected));
  }

  /** The states in any factor, above or below the line. */
  IntStream statesIn(Monomial monomial) {
    return monomial.powers().keySet().stream().flatMapToInt(factor -> statesIn(factor).stream());
  }

  private BitSet statesIn(Expr factor) {
    return states.computeIfAbsent(
        factor,
        key -> {
          BitSet found = new BitSet();
          Exprs.names(model.inline(factor)).stream()
              .mapToInt(model::stateIndex)
              .filter(state -> state >= 0)
              .forEach(found::set);
          return found;
        });
  }

  /** Whether it is zero whenever this state is. Only such a term can be what the state loses. */
  boolean vanishesWith(Monomial monomial, int state) {
    return monomial.powers().getOrDefault(name(state), 0) > 0
        || vanishesWithout(monomial, other -> other == state);
  }

  boolean needsInfected(Monomial monomial) {
    return needingInfected.computeIfAbsent(monomial, key -> vanishesWithout(key, isInfected));
  }

  /** Whether it needs some uninfected compartment. */
  boolean isContact(Monomial monomial) {
    return statesIn(monomial)
        .anyMatch(state -> isUninfectedCompartment(state) && vanishesWith(monomial, state));
  }

  private boolean vanishesWithout(Monomial monomial, IntPredicate isEmpty) {
    return monomial.numerator().mapToInt(this::stateOf).anyMatch(s -> s >= 0 && isEmpty.test(s))
        || monomial
            .numerator()
            .filter(f -> stateOf(f) < 0 && statesIn(f).stream().anyMatch(isEmpty))
            .anyMatch(f -> vanishesOnTrial(f, isEmpty));
  }

  /** For a function such as {@code min(I, beds)}. One that is zero on trial anyway may vanish. */
  private boolean vanishesOnTrial(Expr factor, IntPredicate isEmpty) {
    Tape tape = tapes.computeIfAbsent(factor, key -> Tape.of(List.of(model.inline(factor))));
    double[] work =
        tape.evaluateAt(
            leaf -> {
              int state = stateOf(leaf);
              if (state < 0) {
                return value(leaf);
              }
              return isEmpty.test(state) ? 0 : TRIAL_SIZE * (1 + 1.0 / (state + 1));
            });
    return tape.output(work, 0) == 0;
  }

  /** Of factors that hold no state; never zero. */
  double value(Monomial constants) {
    double product = 1;
    for (Map.Entry<Expr, Integer> factor : constants.powers().entrySet()) {
      product *= Math.pow(value(factor.getKey()), factor.getValue());
    }
    return product;
  }

  private double value(Expr constant) {
    return values.computeIfAbsent(
        constant,
        key -> {
          double value = model.evaluate(constant);
          return value == 0 ? SWITCHED_OFF : Double.isFinite(value) ? value : 1;
        });
  }

  /** The names in these constants, and those that they are derived from. */
  Set<String> ingredients(Monomial constants) {
    return ingredients.computeIfAbsent(
        constants,
        key -> {
          Set<String> names = new HashSet<>();
          Deque<Expr> open = new ArrayDeque<>(constants.powers().keySet());
          while (!open.isEmpty()) {
            for (String name : Exprs.names(open.pop())) {
              if (names.add(name)) {
                model.parameter(name).ifPresent(parameter -> open.add(parameter.value()));
              }
            }
          }
          return names;
        });
  }
}

package org.epifront.analysis.internal.proof.refute;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Equilibria;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.proof.theorem.Counterexample;
import org.epifront.analysis.internal.proof.theorem.ProofNames;
import org.epifront.model.Lazy;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.expr.Tape;
import org.epifront.numerics.Tolerances;
import org.jspecify.annotations.Nullable;

/** A model at some values of its parameters, where the statements of a theorem have numbers. */
final class Trial {
  private final Map<String, Double> changed;
  private final Lazy<Analysis> numbers;
  private final Model form;
  private final String r0;
  private final Map<Expr, Tape> tapes;

  /** A value, and what it would be if none of its terms cancelled. */
  record Measured(double value, double size) {
    /** From -1 to 1; NaN if there is no value. */
    double share() {
      return value == 0 ? 0 : value / Math.max(size, Math.abs(value));
    }

    boolean isNegative() {
      return share() < -Tolerances.SAME_VALUE;
    }
  }

  /** At the model's own values. */
  Trial(Analysis own) {
    changed = Map.of();
    numbers = new Lazy<>(() -> own);
    form = own.model();
    r0 = ProofNames.r0(form);
    tapes = new HashMap<>();
  }

  /** The analysis is made only if a statement needs more than these parameters. */
  Trial(Trial own, Map<String, Double> changed, Supplier<Analysis> numbers) {
    this.changed = changed;
    this.numbers = new Lazy<>(numbers);
    form = own.form;
    r0 = own.r0;
    tapes = own.tapes;
  }

  Analysis numbers() {
    return numbers.get();
  }

  Map<String, Double> changed() {
    return changed;
  }

  /** The parameters that differ from the model's. */
  Map<String, Double> others() {
    Map<String, Double> others = new LinkedHashMap<>(changed);
    others.entrySet().removeIf(each -> each.getValue() == form.evaluate(Exprs.name(each.getKey())));
    return others;
  }

  /** The states of the model, in its order. */
  List<String> states() {
    return form.stateNames();
  }

  boolean isState(String name) {
    return form.stateIndex(name) >= 0;
  }

  /** Whether every name in it has a meaning here. */
  boolean knows(Expr e) {
    return Exprs.names(e).stream()
        .allMatch(n -> isState(n) || form.constantIndex(n) >= 0 || ProofNames.isResult(n, form));
  }

  /** The state may be empty for an expression without states. */
  Measured measure(Expr e, double... state) {
    Tape tape = tapes.computeIfAbsent(e, key -> Tape.of(List.of(key)));
    double[] work = tape.evaluateAt(leaf -> valueOf(Exprs.nameOf(leaf), state));
    return new Measured(tape.output(work, 0), tape.output(tape.sizes(work), 0));
  }

  private double valueOf(@Nullable String name, double[] state) {
    if (name == null) {
      return Double.NaN;
    } else if (changed.containsKey(name)) {
      return changed.get(name);
    } else if (isState(name)) {
      return state.length == 0 ? Double.NaN : state[form.stateIndex(name)];
    } else if (form.constantIndex(name) >= 0) {
      return numbers().model().evaluate(Exprs.name(name));
    } else if (name.equals(r0)) {
      return r0();
    }
    return ProofNames.applied(name)
        .filter(steady -> isState(steady.argument()))
        .flatMap(
            steady ->
                steadyState(steady.function().equals(ProofNames.ENDEMIC))
                    .map(values -> values[form.stateIndex(steady.argument())]))
        .orElse(Double.NaN);
  }

  /** NaN if it is undefined. */
  double r0() {
    return numbers().r0().value().orElse(Double.NaN);
  }

  Optional<double[]> steadyState(boolean endemic) {
    return (endemic ? numbers().endemic().map(Equilibrium::state) : numbers().diseaseFree())
        .value()
        .map(SteadyState::toArray);
  }

  /** Empty if the search for them failed. */
  List<Equilibrium> equilibria() {
    return numbers().equilibria().value().map(Equilibria::all).orElse(List.of());
  }

  /**
   * By how much a statement holds, as a share of its terms. It is negative if the statement fails,
   * and NaN if it has no value. An equality that holds within rounding has 1.
   */
  double slack(Expr statement, double... state) {
    if (Exprs.isCall(statement, Op.NOT)) {
      return -slack(Exprs.arg(statement, 0), state);
    }
    Expr left = Exprs.arg(statement, 0);
    Expr right = Exprs.arg(statement, 1);
    if (Exprs.isCall(statement, Op.AND)) {
      return Math.min(slack(left, state), slack(right, state));
    } else if (Exprs.isCall(statement, Op.OR)) {
      return Math.max(slack(left, state), slack(right, state));
    }
    Measured difference = measure(Exprs.call(Op.SUB, left, right), state);
    if (difference.size() == 0 && Exprs.isCall(statement, Op.GT, Op.LT)) {
      // An empty state is not positive, and no rounding is in that.
      return -1;
    }
    double excess = difference.share();
    if (Exprs.isCall(statement, Op.EQ)) {
      return Math.abs(excess) <= Tolerances.SAME_VALUE ? 1 : -Math.abs(excess);
    } else if (Exprs.isCall(statement, Op.NE)) {
      return Math.abs(excess);
    }
    return Exprs.isCall(statement, Op.GT, Op.GE) ? excess : -excess;
  }

  /** Whether all hold beyond rounding. */
  boolean meets(List<Expr> statements) {
    return statements.stream().allMatch(each -> slack(each) > Tolerances.SAME_VALUE);
  }

  /** Whether all hold at a state; one that allows equality may miss it by rounding. */
  boolean holds(List<Expr> comparisons, double... state) {
    return comparisons.stream()
        .allMatch(
            each ->
                slack(each, state)
                    > (Exprs.isCall(each, Op.LE, Op.GE) ? -1 : 1) * Tolerances.SAME_VALUE);
  }

  Counterexample showing(String fault, double... state) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int i = 0; i < state.length; i++) {
      values.put(states().get(i), state[i]);
    }
    return new Counterexample(fault, Double.NaN, others(), values);
  }

  Counterexample showing(String fault, Equilibrium point) {
    Counterexample all = showing(fault, point.state().toArray());
    Map<String, Double> steady = new LinkedHashMap<>(all.state());
    point.state().growing().forEach(steady::remove);
    return new Counterexample(fault, r0(), all.parameters(), steady);
  }
}

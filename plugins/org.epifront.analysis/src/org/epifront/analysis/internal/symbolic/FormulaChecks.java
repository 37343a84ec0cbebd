package org.epifront.analysis.internal.symbolic;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Formulas;
import org.epifront.analysis.NamedMatrix;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.equilibrium.SteadyEquations;
import org.epifront.analysis.internal.invasion.DiseaseFree;
import org.epifront.analysis.internal.invasion.NextGeneration;
import org.epifront.analysis.internal.space.Fronts;
import org.epifront.analysis.internal.system.ConservedTotals;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.model.expr.Expr;

/**
 * Compares formulas with the numerical results of a problem. Each gives nothing where there is no
 * numerical result to compare with.
 */
final class FormulaChecks {
  /** The numerical results are good to more digits than this, and a wrong formula to fewer. */
  private static final double TOLERANCE = 1e-8;

  private FormulaChecks() {}

  private static boolean agrees(OdeProblem problem, Expr formula, double number) {
    return Math.abs(problem.evaluate(formula) - number) <= TOLERANCE * Math.abs(number);
  }

  static Outcome<Boolean> r0(Expr formula, OdeProblem problem) {
    return NextGeneration.r0(problem).map(r0 -> agrees(problem, formula, r0));
  }

  static Outcome<Boolean> minimumSpeed(Expr formula, OdeProblem problem) {
    if (Double.isNaN(problem.evaluate(formula))) {
      return Outcome.undefined(Cause.NO_GROWTH, "A strain has stopped growing.");
    }
    return DiseaseFree.find(problem)
        .flatMap(state -> new Fronts(problem, state).speed(null, 0, 0))
        .map(wave -> agrees(problem, formula, wave.speed()));
  }

  static Outcome<Boolean> matrices(Formulas.Matrices formulas, OdeProblem problem) {
    return DiseaseFree.find(problem)
        .map(state -> NextGeneration.at(problem, state).describe(0))
        .map(
            numbers ->
                agree(problem, formulas.f(), numbers.f())
                    && agree(problem, formulas.v(), numbers.v())
                    && agree(problem, formulas.nextGeneration(), numbers.nextGeneration().get()));
  }

  private static boolean agree(
      OdeProblem problem, NamedMatrix<Expr> formulas, NamedMatrix<Double> numbers) {
    List<Expr> written = formulas.rows().stream().flatMap(List::stream).toList();
    List<Double> computed = numbers.rows().stream().flatMap(List::stream).toList();
    return IntStream.range(0, written.size())
        .allMatch(k -> agrees(problem, written.get(k), computed.get(k)));
  }

  static boolean state(Map<String, Expr> formulas, OdeProblem problem, SteadyState state) {
    return formulas.entrySet().stream()
        .allMatch(
            e ->
                agrees(
                    problem,
                    e.getValue(),
                    state.values().get(problem.model().stateIndex(e.getKey()))));
  }

  static Outcome<Boolean> diseaseFree(Map<String, Expr> formulas, OdeProblem problem) {
    return DiseaseFree.find(problem).map(state -> state(formulas, problem, state));
  }

  /** Whether the formulas make every rate zero and keep the totals, even past a threshold. */
  static Outcome<Boolean> steady(Map<String, Expr> formulas, OdeProblem problem) {
    double[] state =
        problem.model().stateNames().stream()
            .mapToDouble(name -> problem.evaluate(formulas.getOrDefault(name, Expr.ZERO)))
            .toArray();
    int[] active = problem.counters().active();
    SteadyEquations equations =
        new SteadyEquations(problem, active, state, ConservedTotals.withoutCounters(problem));
    return Outcome.of(
        problem.rates(state).vanish(active, TOLERANCE) && equations.keepsTotals(state));
  }
}

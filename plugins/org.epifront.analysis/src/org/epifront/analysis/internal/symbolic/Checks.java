package org.epifront.analysis.internal.symbolic;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Formulas;
import org.epifront.analysis.NamedMatrix;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.invasion.DiseaseFree;
import org.epifront.analysis.internal.invasion.NextGeneration;
import org.epifront.analysis.internal.space.Fronts;
import org.epifront.analysis.internal.steady.Face;
import org.epifront.analysis.internal.system.Setting;
import org.epifront.analysis.internal.system.Totals;
import org.epifront.model.expr.Expr;

/**
 * Compares formulas with the numerical results of a setting. Each gives nothing where there is no
 * numerical result to compare with.
 */
final class Checks {
  private static final double TOLERANCE = 1e-8;

  private Checks() {}

  private static boolean agrees(Setting setting, Expr formula, double number) {
    return Math.abs(setting.evaluate(formula) - number) <= TOLERANCE * Math.abs(number);
  }

  static Outcome<Boolean> r0(Expr formula, Setting setting) {
    return NextGeneration.r0(setting).map(r0 -> agrees(setting, formula, r0));
  }

  static Outcome<Boolean> minimumSpeed(Expr formula, Setting setting) {
    if (Double.isNaN(setting.evaluate(formula))) {
      return Outcome.undefined(Cause.NO_GROWTH, "A strain has stopped growing.");
    }
    return DiseaseFree.find(setting)
        .flatMap(state -> new Fronts(setting, state).speed(null, 0, 0))
        .map(wave -> agrees(setting, formula, wave.speed()));
  }

  static Outcome<Boolean> matrices(Formulas.Matrices formulas, Setting setting) {
    return DiseaseFree.find(setting)
        .map(state -> NextGeneration.at(setting, state).describe(0))
        .map(
            numbers ->
                agree(setting, formulas.f(), numbers.f())
                    && agree(setting, formulas.v(), numbers.v())
                    && agree(setting, formulas.nextGeneration(), numbers.nextGeneration().get()));
  }

  private static boolean agree(
      Setting setting, NamedMatrix<Expr> formulas, NamedMatrix<Double> numbers) {
    List<Expr> written = formulas.rows().stream().flatMap(List::stream).toList();
    List<Double> computed = numbers.rows().stream().flatMap(List::stream).toList();
    return IntStream.range(0, written.size())
        .allMatch(k -> agrees(setting, written.get(k), computed.get(k)));
  }

  static boolean state(Map<String, Expr> formulas, Setting setting, SteadyState state) {
    return formulas.entrySet().stream()
        .allMatch(
            e ->
                agrees(
                    setting,
                    e.getValue(),
                    state.values().get(setting.model().stateIndex(e.getKey()))));
  }

  static Outcome<Boolean> diseaseFree(Map<String, Expr> formulas, Setting setting) {
    return DiseaseFree.find(setting).map(state -> state(formulas, setting, state));
  }

  /** Whether the formulas make every rate zero and keep the totals, even past a threshold. */
  static Outcome<Boolean> steady(Map<String, Expr> formulas, Setting setting) {
    double[] state =
        setting.model().stateNames().stream()
            .mapToDouble(name -> setting.evaluate(formulas.getOrDefault(name, Expr.ZERO)))
            .toArray();
    int[] active = setting.counters().active();
    Face face =
        new Face(setting, active, state, Totals.of(setting.structure()).among(active, setting));
    return Outcome.of(setting.rates(state).vanish(active, TOLERANCE) && face.keepsTotals(state));
  }
}

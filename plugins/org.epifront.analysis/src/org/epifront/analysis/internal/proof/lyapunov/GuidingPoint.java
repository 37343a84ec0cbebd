package org.epifront.analysis.internal.proof.lyapunov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.numerics.linear.DenseSolver;
import org.epifront.numerics.linear.Vectors;

/**
 * Gives the symbols of a {@link FluxSystem} values at which the endemic state is an equilibrium.
 * They guide the search, and prove nothing.
 */
final class GuidingPoint {

  /** Newton's method may drift towards a state without infection. */
  private static final int MOST_STARTS = 2;

  /** How many times the losses of a constant exceed its gains, where it is made negative. */
  private static final int OUTWEIGH = 3;

  // Newton's method on logarithms: a step changes no value by more than a factor e^LONGEST_STEP.
  private static final int MOST_STEPS = 25;
  private static final double LONGEST_STEP = 2;
  private static final double DIFFERENCE = 1e-7;
  private static final double BALANCED = 1e-13;

  /** Makes up for equations that follow from the others. */
  private static final double DAMPING = 1e-9;

  /** Beside its terms; between what {@link #BALANCED} leaves and what parts two parameters. */
  private static final double VANISHES = 1e-9;

  private final FluxSystem system;
  private final Algebra algebra;
  private final Premises premises;

  /** Each as terms that add up to zero. */
  private final List<List<Factored>> equations = new ArrayList<>();

  GuidingPoint(FluxSystem system) {
    this.system = system;
    algebra = system.scratch().algebra();
    premises = system.scratch().premises();
    Stream.concat(system.rates().values().stream(), system.totals().stream())
        .map(this::parts)
        .forEach(equations::add);
  }

  /** A flux such as {@code (b - d) x} is a gain and a loss. */
  private List<Factored> parts(FluxSum equation) {
    return equation.terms().values().stream().flatMap(this::parts).toList();
  }

  private Stream<Factored> parts(Factored flux) {
    for (Map.Entry<Polynomial, Integer> power : flux.powers().entrySet()) {
      Polynomial factor = power.getKey();
      if (power.getValue() == 1 && !factor.gains().equals(factor)) {
        return Stream.of(factor.gains(), factor.minus(factor.gains()))
            .flatMap(part -> parts(flux.over(Factored.of(factor)).times(algebra.factor(part))));
      }
    }
    return Stream.of(flux);
  }

  /** The value, or 0 where a factor vanishes but for rounding. */
  static double value(Algebra algebra, Factored function) {
    boolean vanishes =
        function.powers().keySet().stream().anyMatch(factor -> vanishes(algebra, factor));
    return vanishes ? 0 : function.value(algebra::value);
  }

  static boolean vanishes(Algebra algebra, Polynomial factor) {
    return factor.size() > 1
        && !factor.gains().equals(factor)
        && Math.abs(factor.relativeValue(algebra::value)) < VANISHES;
  }

  private int[] symbols() {
    return equations.stream()
        .flatMap(List::stream)
        .flatMap(flux -> flux.powers().keySet().stream())
        .flatMapToInt(factor -> Arrays.stream(factor.variables()))
        .distinct()
        .toArray();
  }

  /** The model's own parameters, and its endemic state. */
  void takeFrom(SteadyState endemic) {
    Map<String, Expr> values = new HashMap<>();
    for (int i = 0; i < premises.states().size(); i++) {
      values.put(
          Premises.endemicName(premises.states().get(i)), Exprs.num(endemic.values().get(i)));
    }
    for (int symbol : symbols()) {
      algebra.setValue(symbol, premises.value(Exprs.substitute(algebra.meaning(symbol), values)));
    }
    if (!system.core().stream().allMatch(y -> system.steady(y).value(algebra::value) > 0)) {
      throw notFound();
    }
  }

  /** Unrelated values of the order of 1. Parameters of which more is assumed keep their own. */
  void takeGeneric() {
    if (!solve()) {
      throw notFound();
    }
  }

  private boolean solve() {
    return IntStream.range(0, MOST_STARTS).anyMatch(this::solve);
  }

  private boolean solve(int seed) {
    Set<String> held = Exprs.names(Forms.sum(premises.assumptions()));
    var random = new Random(seed);
    int[] free =
        Arrays.stream(symbols()).filter(symbol -> isFree(algebra.meaning(symbol), held)).toArray();
    Arrays.stream(free)
        .forEach(symbol -> algebra.setValue(symbol, Math.exp(random.nextDouble() - 1)));
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] residuals = residuals();
      if (!Arrays.stream(residuals).allMatch(Double::isFinite)) {
        return false;
      }
      if (Arrays.stream(residuals).allMatch(residual -> Math.abs(residual) < BALANCED)) {
        return true;
      }
      improve(free, residuals);
    }
    return false;
  }

  /** Whether a point is found at which a positive constant is negative. The values stay. */
  boolean canBeNegative(Factored constant) {
    int[] symbols = symbols();
    double[] values = Arrays.stream(symbols).mapToDouble(algebra::value).toArray();
    equations.add(
        parts(constant)
            .map(part -> part.times(Factored.of(part.value(algebra::value) > 0 ? OUTWEIGH : 1)))
            .toList());
    boolean found = solve();
    equations.remove(equations.size() - 1);
    IntStream.range(0, symbols.length).forEach(k -> algebra.setValue(symbols[k], values[k]));
    return found;
  }

  private boolean isFree(Expr meaning, Set<String> held) {
    return meaning instanceof Expr.Name name
        ? !held.contains(name.name())
        : !premises.parameters().containsAll(Exprs.names(meaning));
  }

  private Undefined notFound() {
    for (Map.Entry<Expr, FluxSum> rate : system.rates().entrySet()) {
      double residual = residual(parts(rate.getValue()));
      if (Double.isInfinite(residual)) {
        return new Undefined(
            Cause.NO_FORMULA,
            "No steady state was found with all states positive, since %s only %s there.",
            premises.print(rate.getKey()),
            residual > 0 ? "rises" : "falls");
      }
    }
    return new Undefined(Cause.NO_FORMULA, "No steady state was found with all states positive.");
  }

  private double[] residuals() {
    return equations.stream().mapToDouble(this::residual).toArray();
  }

  /** The logarithm of gains over losses. */
  private double residual(List<Factored> equation) {
    double gains = 0;
    double losses = 0;
    for (Factored flux : equation) {
      double value = flux.value(algebra::value);
      gains += Math.max(value, 0);
      losses += Math.max(-value, 0);
    }
    return gains == losses ? 0 : Math.log(gains / losses);
  }

  /** The shortest step that would solve the linearised equations. */
  private void improve(int[] free, double[] residuals) {
    int n = residuals.length;
    double[][] slopes = new double[free.length][];
    double[][] normal = new double[n][n];
    for (int v = 0; v < free.length; v++) {
      double value = algebra.value(free[v]);
      algebra.setValue(free[v], value * Math.exp(DIFFERENCE));
      double[] column = residuals();
      algebra.setValue(free[v], value);
      Arrays.setAll(column, i -> (column[i] - residuals[i]) / DIFFERENCE);
      slopes[v] = column;
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          normal[i][j] += column[i] * column[j] + (i == j ? DAMPING : 0);
        }
      }
    }
    double[] multipliers = new DenseSolver(normal).solve(residuals);
    double[] step = Arrays.stream(slopes).mapToDouble(s -> Vectors.dot(s, multipliers)).toArray();
    double longest = Arrays.stream(step).map(Math::abs).max().orElse(0);
    for (int v = 0; v < free.length; v++) {
      double change = step[v] * Math.min(1, LONGEST_STEP / longest);
      algebra.setValue(free[v], algebra.value(free[v]) * Math.exp(-change));
    }
  }
}

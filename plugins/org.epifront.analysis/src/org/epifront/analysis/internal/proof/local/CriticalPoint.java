package org.epifront.analysis.internal.proof.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.epifront.analysis.Cause;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.eigen.Spectrum;
import org.epifront.analysis.internal.invasion.DiseaseFree;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.check.BranchDirection;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.check.Surface;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.system.ConstantFolding;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.expr.Tape;
import org.epifront.model.internal.name.Identifiers;
import org.epifront.numerics.Root;
import org.epifront.numerics.linear.SparseMatrix;
import org.epifront.numerics.linear.Vectors;

/** The centre manifold in numbers: where one parameter makes R0 equal to 1, and a and b there. */
final class CriticalPoint {
  /** The scan goes by factors of this, so often in each direction. */
  private static final double STEP = 4;

  private static final int MOST_STEPS = 20;

  /** The parameters that are scanned, best first. */
  private static final int MOST_CANDIDATES = 4;

  /** Relative. A larger step means that b is about 0. */
  private static final double LARGEST_POLISH = 1e-4;

  /** Relative, of a central difference of the disease-free state. */
  private static final double NUDGE = 1e-5;

  private final Surface surface;
  private final Premises premises;
  private final List<String> infected;
  private final int[] places;
  private final Map<String, Double> values = new HashMap<>();
  private final List<List<Expr>> jacobian;
  private final double[][] present;

  /** The parameters that may move the disease-free state, in the model's order. */
  private final List<String> moving;

  /** The sum of the entries of F. */
  private final Expr fresh;

  /**
   * The result.
   *
   * @param parameters one; or several, and then {@code at} is a factor on all of them
   * @param moves whether the disease-free state moves with the parameter
   * @param unit the position of the infected state whose component of w is 1
   * @param a exactly 0 if its terms cancel within rounding
   */
  record Coefficients(
      List<String> parameters,
      boolean moves,
      double at,
      int unit,
      List<Expr> w,
      List<Expr> v,
      double a,
      double b) {}

  CriticalPoint(Surface surface, SteadyState diseaseFree, ProofDraft draft) {
    this.surface = surface;
    premises = surface.premises();
    infected = InvasionThreshold.infected(premises);
    places = infected.stream().mapToInt(surface.free()::indexOf).filter(i -> i >= 0).toArray();
    premises.parameters().forEach(name -> values.put(name, premises.value(Exprs.name(name))));
    premises
        .states()
        .forEach(
            name -> values.put(name, diseaseFree.values().get(premises.states().indexOf(name))));
    Map<String, Expr> everyCase = new HashMap<>();
    infected.forEach(state -> everyCase.put(state, Expr.ONE));
    fresh =
        Forms.change(
            Forms.sum(
                infected.stream().map(s -> InvasionThreshold.newInfections(premises, s)).toList()),
            everyCase);
    jacobian = surface.jacobian(UnaryOperator.identity());
    present =
        jacobian.stream()
            .map(row -> row.stream().mapToDouble(e -> value(e, Map.of())).toArray())
            .toArray(double[][]::new);
    Map<String, Expr> healthy = new HashMap<>();
    infected.forEach(state -> healthy.put(state, Expr.ZERO));
    Set<String> held = new HashSet<>();
    for (Expr equation : surface.equations()) {
      held.addAll(
          Exprs.names(
              draft.simplify(
                  Exprs.rewrite(Exprs.substitute(equation, healthy), ConstantFolding::fold))));
    }
    moving = premises.parameters().stream().filter(held::contains).toList();
  }

  private double value(Expr e, Map<String, Double> changed) {
    return Tape.valueOf(
        e,
        leaf -> {
          String name = String.valueOf(Exprs.nameOf(leaf));
          return changed.getOrDefault(name, values.getOrDefault(name, Double.NaN));
        });
  }

  /**
   * For the best parameter that reaches R0 = 1: one of transmission, or else an inflow of hosts,
   * which scales all routes under mass action.
   */
  Coefficients find() {
    List<String> ranked = candidates();
    List<String> raising = ranked.stream().filter(name -> gain(List.of(name)) > 1).toList();
    List<List<String>> choices = new ArrayList<>();
    raising.stream().limit(MOST_CANDIDATES).forEach(name -> choices.add(List.of(name)));
    raising.stream().map(List::of).max(Comparator.comparing(this::gain)).ifPresent(choices::add);
    Optional<Coefficients> found =
        first(choices)
            .or(() -> first(inflows()))
            .or(() -> first(List.of(oneForEachRoute(raising))))
            .or(
                () ->
                    first(
                        ranked.stream()
                            .filter(name -> !raising.contains(name))
                            .limit(MOST_CANDIDATES)
                            .map(List::of)
                            .toList()));
    return found.orElseThrow(
        () -> new Undefined(Cause.NOT_FOUND, "No parameter was found that brings R0 to 1."));
  }

  /**
   * Those of the model's own parameters that move the disease-free state and scale new infections.
   */
  private List<List<String>> inflows() {
    Set<String> tied = Exprs.names(Forms.sum(premises.assumptions()));
    return moving.stream()
        .filter(name -> surface.totals().isEmpty() && !tied.contains(name) && own(name) > 0)
        .map(List::of)
        .filter(one -> Undefined.orValue(() -> gain(one) == 2).value().orElse(false))
        .limit(1)
        .toList();
  }

  private Optional<Coefficients> first(List<List<String>> choices) {
    for (List<String> parameters : choices.stream().distinct().filter(c -> !c.isEmpty()).toList()) {
      Optional<Double> critical = crossing(parameters);
      if (critical.isPresent()) {
        return Optional.of(polished(coefficients(parameters, critical.get())));
      }
    }
    return Optional.empty();
  }

  /** Where no route alone brings R0 to 1: parameters that together scale all new infections. */
  private List<String> oneForEachRoute(List<String> raising) {
    List<String> chosen = new ArrayList<>();
    for (String name : raising) {
      double before = gain(chosen);
      chosen.add(name);
      if (before >= 2 || gain(chosen) > 2) {
        chosen.remove(name);
      }
    }
    return premises.parameters().stream().filter(chosen::contains).toList();
  }

  /**
   * The factor on new infections if these are doubled. Rounded, so that factors of a product tie.
   */
  private float gain(List<String> parameters) {
    return (float)
        (value(fresh, changed(parameters, 2 * start(parameters))) / value(fresh, Map.of()));
  }

  private double own(String parameter) {
    return values.getOrDefault(parameter, 0.0);
  }

  private double start(List<String> parameters) {
    return parameters.size() == 1 ? own(parameters.get(0)) : 1;
  }

  private boolean moves(List<String> parameters) {
    return !Collections.disjoint(parameters, moving);
  }

  /**
   * The value of one parameter, or a factor on several; and the disease-free state, if it moves.
   */
  private Map<String, Double> changed(List<String> parameters, double x) {
    Map<String, Double> changed = new HashMap<>();
    parameters.forEach(name -> changed.put(name, x * unit(parameters, name)));
    if (moves(parameters)) {
      List<Double> state =
          Groundwork.defined(DiseaseFree.find(premises.problem().with(changed))).values();
      premises
          .states()
          .forEach(name -> changed.put(name, state.get(premises.states().indexOf(name))));
    }
    return changed;
  }

  private double unit(List<String> parameters, String member) {
    return parameters.size() == 1 ? 1 : own(member);
  }

  /** Those that raise new infections come first; then those that do nothing else. */
  private List<String> candidates() {
    Set<String> fixed = new HashSet<>(Exprs.names(Forms.sum(BranchDirection.ties(premises))));
    fixed.addAll(moving);
    Set<String> shares = Exprs.names(Forms.sum(premises.assumptions()));
    Set<String> held = Exprs.names(Forms.sum(infected.stream().map(surface::rate).toList()));
    Map<String, Double> gains = new LinkedHashMap<>();
    for (String name : premises.parameters()) {

      if (held.contains(name) && !fixed.contains(name) && own(name) > 0) {
        gains.put(name, (double) gain(List.of(name)));
      }
    }
    return gains.keySet().stream()
        .sorted(
            Comparator.<String, Boolean>comparing(name -> !(gains.getOrDefault(name, 0.0) > 1))
                .thenComparing(shares::contains)
                .thenComparing(name -> !Identifiers.ascii(name).startsWith("beta"))
                .thenComparingLong(
                    name ->
                        infected.stream()
                            .filter(
                                s ->
                                    Exprs.names(InvasionThreshold.newInfections(premises, s))
                                        .contains(name))
                            .count())
                .thenComparingDouble(name -> -gains.getOrDefault(name, 0.0)))
        .toList();
  }

  /** The nearest value at which the infected neither grow nor decline, and the assumptions hold. */
  private Optional<Double> crossing(List<String> parameters) {
    DoubleUnaryOperator growth =
        x -> Spectrum.abscissa(SparseMatrix.of(jacobianAt(parameters, x)).part(places));
    double start = start(parameters);
    double sign = Math.signum(growth.applyAsDouble(start));
    if (sign == 0) {
      return Optional.of(start);
    }
    for (double step : sign > 0 ? new double[] {1 / STEP, STEP} : new double[] {STEP, 1 / STEP}) {
      double near = start;
      for (int k = 0; k < MOST_STEPS; k++, near *= step) {
        double far = near * step;
        double there =
            Undefined.orValue(() -> growth.applyAsDouble(far)).value().orElse(Double.NaN);
        if (there * sign < 0) {
          return Optional.of(Root.between(growth, near, far))
              .filter(
                  x ->
                      premises.assumptions().stream()
                          .filter(e -> !Collections.disjoint(Exprs.names(e), parameters))
                          .allMatch(e -> value(e, changed(parameters, x)) == 1));
        }
        if (Double.isNaN(there)) {
          break;
        }
      }
    }
    return Optional.empty();
  }

  private double[][] jacobianAt(List<String> parameters, double x) {
    Map<String, Double> there = changed(parameters, x);
    int n = present.length;
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        Expr entry = jacobian.get(i).get(j);
        matrix[i][j] =
            !Collections.disjoint(Exprs.names(entry), there.keySet())
                ? value(entry, there)
                : present[i][j];
        if (!Double.isFinite(matrix[i][j])) {
          throw new Undefined(
              Cause.INVALID_VALUE, "A slope is not finite at the disease-free state.");
        }
      }
    }
    return matrix;
  }

  /**
   * One step of Newton's method on v J w, whose slope is b. In a stiff model the eigenvalue is lost
   * in rounding long before this is, and w magnifies the error.
   */
  private Coefficients polished(Coefficients rough) {
    double[] row = jacobianAt(rough.parameters, rough.at)[rough.unit];
    double[] w = rough.w.stream().mapToDouble(e -> value(e, Map.of())).toArray();
    double step = value(rough.v.get(rough.unit), Map.of()) * Vectors.dot(row, w) / rough.b;
    return Math.abs(step) < LARGEST_POLISH * rough.at
        ? coefficients(rough.parameters, rough.at - step)
        : rough;
  }

  private Coefficients coefficients(List<String> parameters, double at) {
    double[][] matrix = jacobianAt(parameters, at);
    int unit =
        ZeroEigenvalue.requireSimple(
            matrix, present, i -> infected.contains(surface.free().get(i)));
    double[] w = ZeroEigenvalue.nullVector(matrix, unit, false);
    double[] v = ZeroEigenvalue.nullVector(matrix, unit, true);
    double product = Vectors.dot(v, w);
    List<Expr> right = Arrays.stream(w).mapToObj(Exprs::num).toList();
    List<Expr> left = Arrays.stream(v).mapToObj(x -> Exprs.num(x / product)).toList();
    Map<String, Double> there = changed(parameters, at);
    Expr sum = BranchDirection.a(surface, right, left);
    double a = value(sum, there);
    Map<String, Double> above = changed(parameters, at * (1 + NUDGE));
    Map<String, Double> below = changed(parameters, at * (1 - NUDGE));
    double b = 0;
    for (String name : new TreeSet<>(there.keySet())) {
      double slope =
          parameters.contains(name)
              ? unit(parameters, name)
              : (above.getOrDefault(name, 0.0) - below.getOrDefault(name, 0.0)) / (2 * NUDGE * at);
      b += slope == 0 ? 0 : slope * value(BranchDirection.b(surface, right, left, name), there);
    }
    if (!Double.isFinite(a + b)) {
      throw new Undefined(
          Cause.INVALID_VALUE, "A second derivative is not finite at the disease-free state.");
    }
    return new Coefficients(
        parameters,
        moves(parameters),
        at,
        unit,
        right,
        left,
        Math.abs(a) <= ZeroEigenvalue.NEGLIGIBLE * size(sum, there) ? 0 : a,
        b);
  }

  /** The value if no terms cancelled. */
  private double size(Expr e, Map<String, Double> changed) {
    if (Exprs.isCall(e, Op.ADD, Op.SUB, Op.NEG)) {
      return e.children().stream().mapToDouble(part -> size(part, changed)).sum();
    }
    if (Exprs.isCall(e, Op.MUL, Op.DIV)) {
      Expr second = Exprs.arg(e, 1);
      return size(Exprs.arg(e, 0), changed)
          * (Exprs.isCall(e, Op.MUL)
              ? size(second, changed)
              : 1 / Math.abs(value(second, changed)));
    }
    return Math.abs(value(e, changed));
  }
}

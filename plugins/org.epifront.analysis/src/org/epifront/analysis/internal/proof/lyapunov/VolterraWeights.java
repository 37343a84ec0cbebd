package org.epifront.analysis.internal.proof.lyapunov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.numerics.LinearProgramme;
import org.epifront.numerics.linear.Vectors;

/**
 * Weights for which no monomial of L' has a positive coefficient. Then L' is a sum of terms {@code
 * -b (M - 1 - log M)}, since it is zero and flat at the endemic state. The coefficients are linear
 * in the weights. So a linear programme at the {@link GuidingPoint} tells which of them vanish, and
 * those equations are solved in symbols. For groups this gives the cofactors of the tree theorem.
 */
final class VolterraWeights {
  /** The simplex method takes a few hundredths of a second with this many entries. */
  private static final int MOST_ENTRIES = 15_000;

  /** Beside the largest unknown; above the errors of the simplex method. */
  private static final double TIGHT = 1e-8;

  /** Beside that of a weight, so that the other unknowns are used only where they are needed. */
  private static final double COST_OF_EXTRAS = 100;

  private final FluxSystem system;
  private final Algebra algebra;
  private final int count;
  private final Map<Expr, StatePowers> pivots = new LinkedHashMap<>();

  /** What each unknown multiplies: the weights, then the squares, then the relations. */
  private final List<FluxSum> columns = new ArrayList<>();

  private final List<Square> squares = new ArrayList<>();

  /** The monomials of L' itself. */
  private final Set<StatePowers> present;

  private final List<StatePowers> rows;
  private final Factored[] solution;

  /** {@code factor (y - 2 + 1/y)}, which is not negative, and may be split off from -L'. */
  record Square(StatePowers factor, StatePowers y) {}

  /**
   * A death rate against a constant inflow only lowers L'. Weights that are found without its help
   * hold however small it is.
   */
  VolterraWeights(FluxSystem system, boolean withoutDeaths) {
    this.system = system;
    algebra = system.scratch().algebra();
    count = system.core().size();
    for (Expr y : system.core()) {
      pivots.put(y, choosePivot(y, system.rate(y)));
      columns.add(column(y, system.rate(y)));
    }
    present = monomials();
    addSquares();
    system.relations().forEach(this::addMultiples);
    rows = monomials().stream().filter(term -> !term.isOne()).toList();
    if (rows.size() * columns.size() > MOST_ENTRIES) {
      throw Algebra.tooLong();
    }
    List<FluxSum> whole = List.copyOf(columns);
    for (int j = 0; withoutDeaths && j < count; j++) {
      Expr y = system.core().get(j);
      StatePowers own = StatePowers.of(y);
      if (pivot(y).isOne() && system.rate(y).terms().size() > 2) {
        columns.set(
            j,
            column(
                y,
                system.rate(y).minus(FluxSum.of(algebra, own, system.rate(y).coefficient(own)))));
      }
    }
    solution = solve();
    Collections.copy(columns, whole);
  }

  /** The derivative of the Volterra term of y, with its pivot taken out of the rate. */
  private FluxSum column(Expr y, FluxSum rate) {
    FluxSum balanced = rate.minus(FluxSum.of(algebra, pivot(y), rate.total()));
    return balanced.minus(balanced.times(StatePowers.of(y).inverse(), Factored.ONE));
  }

  /** The flux for which the equation of the endemic state is solved: one that equals a sum. */
  private StatePowers choosePivot(Expr y, FluxSum rate) {
    List<StatePowers> gains =
        rate.terms().keySet().stream().filter(t -> value(rate.coefficient(t)) > 0).toList();
    List<StatePowers> losses =
        rate.terms().keySet().stream().filter(t -> !gains.contains(t)).toList();
    if (gains.contains(StatePowers.ONE) && (gains.size() == 1 || losses.size() > 1)) {
      return StatePowers.ONE;
    }
    if (losses.size() == 1 || gains.size() == 1) {
      return (losses.size() == 1 ? losses : gains).get(0);
    }
    return StatePowers.of(y);
  }

  private double value(Factored function) {
    return GuidingPoint.value(algebra, function);
  }

  private Set<StatePowers> monomials() {
    Set<StatePowers> all = new LinkedHashSet<>(List.of(StatePowers.ONE));
    columns.forEach(column -> all.addAll(column.terms().keySet()));
    return all;
  }

  private void addSquares() {
    for (StatePowers factor : present) {
      for (Expr variable : system.core()) {
        StatePowers y = StatePowers.of(variable);
        if (!factor.isOne()
            && present.contains(factor.times(y))
            && present.contains(factor.over(y))) {
          squares.add(new Square(factor, y));
          columns.add(
              FluxSum.of(algebra, factor.over(y), Factored.ONE).timesExcess(y).timesExcess(y));
        }
      }
    }
  }

  /** A relation is zero, and so is its product with M - 1, which is flat at the endemic state. */
  private void addMultiples(Expr divisor, FluxSum relation) {
    present.stream()
        .filter(term -> term.isOne() || term.power(divisor) != 0)
        .flatMap(term -> relation.terms().keySet().stream().map(term::over))
        .filter(multiplier -> !multiplier.isOne())
        .distinct()
        .forEach(
            multiplier -> {
              if (columns.size() * present.size() > MOST_ENTRIES) {
                throw Algebra.tooLong();
              }
              FluxSum multiple = relation.timesExcess(multiplier);
              columns.add(multiple);
              columns.add(multiple.times(StatePowers.ONE, Factored.of(-1)));
            });
  }

  /** The largest coefficient of a column, without its sign. */
  private Factored size(int column) {
    Factored largest =
        columns.get(column).terms().values().stream()
            .max(Comparator.comparingDouble(flux -> Math.abs(value(flux))))
            .orElse(Factored.ONE);
    return value(largest) < 0 ? largest.negate() : largest;
  }

  private Factored[] solve() {
    int n = columns.size();
    double[][] matrix = new double[rows.size()][n];
    double[] limits = new double[rows.size()];
    for (int j = 0; j < n; j++) {
      double size = value(size(j));
      for (int i = 0; i < rows.size(); i++) {
        matrix[i][j] = value(columns.get(j).coefficient(rows.get(i))) / size;
        // The unknowns are what the weights exceed 1 by.
        limits[i] -= j < count ? matrix[i][j] : 0;
      }
    }
    double[] cost =
        IntStream.range(0, n).mapToDouble(j -> j < count ? 1 : COST_OF_EXTRAS).toArray();
    double[] vertex =
        LinearProgramme.minimum(cost, matrix, limits).orElseThrow(() -> stuck(matrix, limits));
    double small = TIGHT * (1 + Arrays.stream(vertex).max().orElse(0));
    List<Map<Integer, Factored>> equations = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      if (limits[i] - Vectors.dot(matrix[i], vertex) < small) {
        Map<Integer, Factored> equation = new LinkedHashMap<>();
        for (int j = 0; j < n; j++) {
          if (matrix[i][j] != 0 && (j < count || vertex[j] > small)) {
            equation.put(j, columns.get(j).coefficient(rows.get(i)));
          }
        }
        equations.add(equation);
      }
    }
    equations.sort(Comparator.comparingInt(Map::size));
    int[] least = IntStream.range(0, count).filter(j -> vertex[j] <= small).toArray();
    for (int k = 1; k < least.length; k++) {
      equations.add(Map.of(least[0], size(least[0]), least[k], size(least[k]).negate()));
    }
    return nullVector(
        equations,
        IntStream.range(0, n).filter(j -> j < count || vertex[j] > small).boxed().toList());
  }

  /** Takes the equations in turn until one unknown is left. */
  private Factored[] nullVector(List<Map<Integer, Factored>> equations, List<Integer> unknowns) {
    Map<Integer, Factored[]> basis = new LinkedHashMap<>();
    for (int unknown : unknowns) {
      Factored[] unit = new Factored[columns.size()];
      Arrays.setAll(unit, j -> j == unknown ? Factored.ONE : Factored.ZERO);
      basis.put(unknown, unit);
    }
    for (int e = 0; e < equations.size() && basis.size() > 1; e++) {
      Map<Integer, Factored> products = new LinkedHashMap<>();
      for (Map.Entry<Integer, Factored[]> vector : basis.entrySet()) {
        Factored product =
            algebra.sum(
                equations.get(e).entrySet().stream()
                    .map(entry -> entry.getValue().times(vector.getValue()[entry.getKey()]))
                    .toList());
        if (value(product) != 0) {
          products.put(vector.getKey(), product);
        }
      }
      products.keySet().stream()
          .max(Integer::compare)
          .ifPresent(last -> eliminate(basis, products, last));
    }
    Factored[] vector = basis.values().iterator().next();
    if (basis.size() > 1
        || Arrays.stream(vector, 0, count).anyMatch(weight -> value(weight) == 0)) {
      throw new Undefined(
          Cause.NO_FORMULA, "No formulas were found for the weights of a Lyapunov function.");
    }
    Factored unit =
        vector[0].times(
            commonSums(Arrays.stream(vector, 0, count).map(weight -> weight.over(vector[0]))));
    return Arrays.stream(vector).map(entry -> entry.over(unit)).toArray(Factored[]::new);
  }

  /** One over the sums that the weights are divided by, apart from the model's own divisors. */
  private Factored commonSums(Stream<Factored> weights) {
    Map<Polynomial, Integer> below =
        new LinkedHashMap<>(weights.reduce(Factored.ONE, Factored::lowest).powers());
    below.keySet().removeIf(factor -> factor.size() == 1);
    system
        .relations()
        .keySet()
        .forEach(divisor -> below.keySet().removeAll(system.steady(divisor).powers().keySet()));
    Factored common = new Factored(Factored.ONE.number(), below);
    return value(common) < 0 ? common.negate() : common;
  }

  private void eliminate(
      Map<Integer, Factored[]> basis, Map<Integer, Factored> products, int last) {
    Factored[] gone = Objects.requireNonNull(basis.remove(last));
    Factored pivot = products.getOrDefault(last, Factored.ONE);
    basis.forEach(
        (unknown, vector) -> {
          Factored multiple = products.getOrDefault(unknown, Factored.ZERO).over(pivot);
          Arrays.setAll(vector, j -> algebra.subtract(vector[j], multiple.times(gone[j])));
        });
  }

  /** Names the monomial that is left over most when as little as possible is. */
  private Undefined stuck(double[][] matrix, double[] limits) {
    int n = columns.size();
    double[][] relaxed = new double[rows.size()][];
    for (int i = 0; i < rows.size(); i++) {
      relaxed[i] = Arrays.copyOf(matrix[i], n + rows.size());
      relaxed[i][n + i] = present.contains(rows.get(i)) ? -1 : 0;
    }
    double[] cost = IntStream.range(0, n + rows.size()).mapToDouble(j -> j < n ? 0 : 1).toArray();
    double[] excess = LinearProgramme.minimum(cost, relaxed, limits).orElse(cost);
    int worst =
        IntStream.range(0, rows.size())
            .boxed()
            .max(Comparator.comparingDouble(i -> excess[n + i]))
            .orElseThrow();
    return new Undefined(
        Cause.NO_FORMULA,
        "No Lyapunov function was found. In the derivative of a sum of Volterra terms, the best weights leave a positive multiple of %s that nothing cancels.",
        system.scratch().premises().print(system.ratio(rows.get(worst))));
  }

  /** The monomial of the flux that the equation of the endemic state takes out of a rate. */
  StatePowers pivot(Expr y) {
    return pivots.getOrDefault(y, StatePowers.ONE);
  }

  Factored weight(Expr y) {
    return solution[system.core().indexOf(y)];
  }

  /** Those that were split off, with their coefficients. */
  Map<Square, Factored> squares() {
    Map<Square, Factored> used = new LinkedHashMap<>();
    IntStream.range(0, squares.size()).forEach(k -> used.put(squares.get(k), solution[count + k]));
    used.values().removeIf(Factored::isZero);
    return used;
  }

  /** For each monomial M that is left, the b of {@code -b (M - 1 - log M)}. */
  Map<StatePowers, Factored> losses() {
    Map<StatePowers, Factored> losses = new LinkedHashMap<>();
    for (StatePowers row : rows) {
      losses.put(
          row,
          algebra
              .sum(
                  IntStream.range(0, solution.length)
                      .mapToObj(j -> solution[j].times(columns.get(j).coefficient(row)))
                      .toList())
              .negate());
    }
    losses.values().removeIf(Factored::isZero);
    return losses;
  }
}

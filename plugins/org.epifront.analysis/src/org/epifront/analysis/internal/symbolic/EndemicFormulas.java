package org.epifront.analysis.internal.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.SteadyState;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Elimination;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.eigen.Spectrum;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.internal.reading.RateTerm;
import org.hipparchus.analysis.polynomials.PolynomialFunction;

/**
 * One endemic state in terms of the reproduction numbers or, where that is long or impossible, in
 * terms of one unknown and its polynomial.
 *
 * @param state as the user's problem has it
 * @param numbers the provisional names of R0 or of each strain's number
 * @param force the name for the force of infection
 */
record EndemicFormulas(OdeProblem problem, SteadyState state, List<Expr> numbers, String force) {

  private static final int MOST_STATES = 14;

  /** Names up to which a formula reads better than its steps. */
  private static final int LONGEST_CLOSED = 24;

  /** Names up to which a closed form is kept, although a step from earlier states is shorter. */
  private static final int ALWAYS_CLOSED = 10;

  /** Descartes' rule says next to nothing of a higher one. */
  private static final int HIGHEST_DEGREE = 6;

  /** Each state that is tried as the unknown costs an elimination. */
  private static final int MOST_UNKNOWNS = 3;

  /** From the eigenvalues of a companion matrix to the last digit. */
  private static final int NEWTON_STEPS = 4;

  static void requireSmall(OdeProblem problem) {
    Undefined.limit(
        "The formula of the endemic state", problem.structure().size(), MOST_STATES, "states");
  }

  FormulaKind<FormulaDraft> kind() {
    return FormulaKind.draft(this::derive, this::check);
  }

  private FormulaDraft derive(Derivation derivation) {
    SteadyState near = derivation.counterpart(state);
    Outcome<Map<Integer, Factored>> closed = derivation.closedForm(near);
    derivation.algebra.renew();
    ReproductionTerms terms = ReproductionTerms.of(derivation, numbers);
    Derivation.Balance balance = derivation.balance(near, Premises::endemicName);
    Outcome<FormulaDraft> whole =
        closed.flatMap(
            all ->
                Undefined.orValue(
                    () -> {
                      Map<Integer, Factored> rewritten = new HashMap<>(all);
                      rewritten.replaceAll((i, formula) -> terms.rewrite(formula));
                      return FormulaDraft.of(
                          derivation.writeEndemic(
                              inSteps(
                                  derivation.algebra, rewritten, balance, balance.equations(), -1),
                              near,
                              terms::write));
                    }));
    if (whole.isDefined()
        && !derivation.abbreviates
        && whole.get().lines().stream()
            .allMatch(line -> Typesetter.length(line) <= LONGEST_CLOSED)) {
      return whole.get();
    }
    Outcome<FormulaDraft> reduced = reduce(derivation, balance, terms);
    return Stream.concat(
            whole.value().stream(),
            reduced.value().stream().filter(draft -> isSolved(draft) || !whole.isDefined()))
        .min(
            Comparator.comparingInt(
                draft ->
                    derivation.shorthand.abbreviations().withDefinitions(draft.lines()).stream()
                        .mapToInt(Typesetter::length)
                        .sum()))
        .orElseGet(() -> Derivation.require(reduced));
  }

  /**
   * With each long formula replaced by the state's own equation, if that needs only earlier states.
   */
  private static Map<Integer, Factored> inSteps(
      Algebra algebra,
      Map<Integer, Factored> solved,
      Derivation.Balance balance,
      List<Factored> equations,
      int known) {
    Map<Integer, Factored> steps = new HashMap<>(solved);
    List<Integer> open = new ArrayList<>(balance.unknowns().values());
    open.remove(Integer.valueOf(known));
    Iterator<Factored> own = equations.iterator();
    balance
        .unknowns()
        .forEach(
            (i, v) -> {
              Factored formula = Objects.requireNonNull(solved.get(i));
              open.remove(Integer.valueOf(v));
              List<Polynomial> holding =
                  own.next().powers().entrySet().stream()
                      .filter(
                          e ->
                              e.getValue() > 0 && e.getKey().size() > 1 && e.getKey().degree(v) > 0)
                      .map(Map.Entry::getKey)
                      .toList();
              if (ReproductionTerms.size(formula) > ALWAYS_CLOSED
                  && holding.size() == 1
                  && holding.get(0).degree(v) == 1
                  && open.stream().allMatch(later -> holding.get(0).degree(later) == 0)) {
                List<Factored> c = algebra.coefficients(holding.get(0), v);
                Factored step = c.get(0).negate().over(c.get(1));
                // Another factor of the equation may be the one that vanishes.
                boolean holds = FormulaChecks.close(step.value(algebra::value), algebra.value(v));
                steps.put(
                    i,
                    holds && ReproductionTerms.size(step) < ReproductionTerms.size(formula)
                        ? step
                        : formula);
              }
            });
    return steps;
  }

  /** To the force of infection if that holds several states, or else to an infectious state. */
  private Outcome<FormulaDraft> reduce(
      Derivation derivation, Derivation.Balance balance, ReproductionTerms terms) {
    Set<String> infectious =
        Exprs.names(
            Exprs.sum(
                problem.structure().reading().infections().stream()
                    .map(term -> problem.structure().model().inline(term.rate()))
                    .toList()));
    List<Supplier<FormulaDraft>> ways =
        new ArrayList<>(List.of(() -> reduceToForce(derivation, balance, terms)));
    Arrays.stream(problem.structure().infected())
        .boxed()
        .sorted(Comparator.comparing(i -> !infectious.contains(problem.structure().name(i))))
        .map(balance.unknowns()::get)
        .filter(Objects::nonNull)
        .limit(MOST_UNKNOWNS)
        .forEach(
            unknown ->
                ways.add(
                    () ->
                        reduceTo(
                            unknown, balance.equations(), Map.of(), derivation, balance, terms)));
    Outcome<FormulaDraft> found = Outcome.undefined(Cause.NO_FORMULA, "");
    for (int k = 0; k < ways.size() && found.failedBy(Cause.NO_FORMULA); k++) {
      derivation.algebra.renew();
      found = Undefined.orValue(ways.get(k));
    }
    return found;
  }

  /**
   * The force is the new infections per head of the first state that suffers any. With its name in
   * all transfers that are multiples of it, the equations of the states are linear.
   */
  private FormulaDraft reduceToForce(
      Derivation derivation, Derivation.Balance balance, ReproductionTerms terms) {
    Algebra algebra = derivation.algebra;
    Model model = problem.structure().model();
    List<Integer> states = List.copyOf(balance.unknowns().keySet());
    Map<List<Integer>, Factored> perHead = new LinkedHashMap<>();
    Map<Integer, Factored> forces = new LinkedHashMap<>();
    for (RateTerm term : problem.structure().reading().terms()) {
      String source = term.source();
      if (source != null && states.contains(model.stateIndex(source))) {
        Factored rate =
            balance.forms().apply(Exprs.div(model.inline(term.rate()), Exprs.name(source)));
        perHead.merge(
            List.of(
                model.stateIndex(source),
                term.target() == null ? -1 : model.stateIndex(term.target())),
            rate,
            algebra::add);
        if (term.kind().infects()) {
          forces.merge(model.stateIndex(source), rate, algebra::add);
        }
      }
    }
    ToLongFunction<Factored> held =
        rate ->
            balance.unknowns().values().stream()
                .filter(
                    v -> rate.powers().keySet().stream().anyMatch(factor -> factor.degree(v) > 0))
                .count();
    Factored definition =
        forces.values().stream()
            .filter(rate -> !rate.isZero())
            .findFirst()
            .filter(rate -> held.applyAsLong(rate) > 1)
            .orElseThrow(
                () ->
                    new Undefined(Cause.NO_FORMULA, "No force of infection holds several states."));
    int unknown = algebra.index(Exprs.name(force), 0);
    algebra.setValue(unknown, definition.value(algebra::value));
    Factored zero = algebra.subtract(algebra.variable(unknown), definition);
    List<Factored> equations = new ArrayList<>(balance.equations());
    perHead.forEach(
        (ends, rate) -> {
          Factored multiple = rate.over(definition);
          for (int end = 0; end < 2 && held.applyAsLong(multiple) == 0; end++) {
            int row = states.indexOf(ends.get(end));
            Factored change =
                zero.times(multiple)
                    .times(
                        balance.forms().apply(Exprs.name(problem.structure().name(ends.get(0)))));
            if (row >= 0) {
              equations.set(
                  row, algebra.add(equations.get(row), end == 0 ? change.negate() : change));
            }
          }
        });
    equations.add(zero);
    return reduceTo(
        unknown,
        equations,
        Map.of(force, derivation.typesetter.write(definition)),
        derivation,
        balance,
        terms);
  }

  private FormulaDraft reduceTo(
      int unknown,
      List<Factored> equations,
      Map<String, Expr> meaning,
      Derivation derivation,
      Derivation.Balance balance,
      ReproductionTerms terms) {
    Algebra algebra = derivation.algebra;
    List<Integer> unknowns =
        Stream.concat(balance.unknowns().values().stream(), Stream.of(unknown)).toList();
    Elimination.Reduction reduction =
        new Elimination(
                algebra, unknowns, null, derivation.abbreviates ? derivation.shorthand : null)
            .reduceTo(unknown, equations);
    if (reduction.equation().degree(unknown) > HIGHEST_DEGREE) {
      throw new Undefined(
          Cause.NO_FORMULA,
          "The equations were only reduced to a polynomial of degree %s, which says nothing of use.",
          reduction.equation().degree(unknown));
    }
    algebra.renew();
    Map<Integer, Factored> solved = new HashMap<>();
    balance
        .unknowns()
        .forEach(
            (i, v) -> solved.put(i, reduction.values().getOrDefault(v, algebra.variable(unknown))));
    Map<String, Expr> values = new LinkedHashMap<>(meaning);
    values.putAll(
        derivation.writeEndemic(
            inSteps(algebra, solved, balance, equations, unknown),
            derivation.counterpart(state),
            derivation.typesetter::write));
    List<Factored> coefficients = algebra.coefficients(reduction.equation(), unknown);
    Factored sign =
        Factored.of(coefficients.get(coefficients.size() - 1).value(algebra::value) < 0 ? -1 : 1);
    List<Expr> written =
        coefficients.size() == 2
            ? List.of(terms.write(coefficients.get(0).negate().over(coefficients.get(1))))
            : coefficients.stream().map(sign::times).map(terms::write).toList();
    return new FormulaDraft(values, algebra.meaning(unknown), written, Map.of());
  }

  /** A draft with a single coefficient has been solved for its unknown, and that is its value. */
  static boolean isSolved(FormulaDraft draft) {
    return draft.coefficients().size() == 1;
  }

  private Outcome<Boolean> check(FormulaChecks checks, FormulaDraft draft) {
    boolean own = checks.problem().equals(problem);
    if (draft.coefficients().isEmpty()) {
      double[] there = checks.state(draft.values(), Map.of());
      return own ? Outcome.of(isState(there, draft)) : checks.steady(there);
    }
    String unknown = Objects.requireNonNull(Exprs.nameOf(draft.unknown()));
    double[] given =
        draft.coefficients().stream().mapToDouble(checks.problem()::evaluate).toArray();
    boolean found = false;
    for (double root : isSolved(draft) ? given : positiveRoots(given)) {
      double[] there = checks.state(draft.values(), Map.of(unknown, root));
      if (Arrays.stream(there).anyMatch(value -> value < 0) && !own) {
        continue;
      }

      boolean defined =
          !unknown.equals(force)
              || FormulaChecks.close(
                  checks.value(draft.value(force), checks.asEndemic(there)), root);
      if (!own && !(defined && checks.steady(there).get())) {
        return Outcome.of(false);
      }
      found |= defined && isState(there, draft);
    }
    return Outcome.of(found || !own);
  }

  private boolean isState(double[] values, FormulaDraft draft) {
    return IntStream.range(0, values.length)
        .filter(i -> draft.values().containsKey(problem.structure().name(i)))
        .allMatch(i -> FormulaChecks.close(values[i], state.values().get(i)));
  }

  private static double[] positiveRoots(double[] coefficients) {
    int degree = coefficients.length - 1;
    double scale = Math.pow(Math.abs(coefficients[0] / coefficients[degree]), 1.0 / degree);
    double[][] companion = new double[degree][degree];
    for (int k = 0; k < degree; k++) {
      companion[k][degree - 1] =
          -coefficients[k] / coefficients[degree] / Math.pow(scale, degree - k);
      if (k > 0) {
        companion[k][k - 1] = 1;
      }
    }
    if (!Arrays.stream(companion).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      return new double[0];
    }
    PolynomialFunction polynomial = new PolynomialFunction(coefficients);
    PolynomialFunction slope = polynomial.polynomialDerivative();
    return Spectrum.raw(companion).stream()
        .filter(root -> root.im() == 0 && root.re() > 0)
        .mapToDouble(
            root -> {
              double x = scale * root.re();
              for (int step = 0; step < NEWTON_STEPS; step++) {
                x -= polynomial.value(x) / slope.value(x);
              }
              return x;
            })
        .toArray();
  }
}

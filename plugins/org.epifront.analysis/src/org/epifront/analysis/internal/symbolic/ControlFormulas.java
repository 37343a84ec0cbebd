package org.epifront.analysis.internal.symbolic;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.algebra.Abbreviations;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.LeadingRoot;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.invasion.NextGeneration;
import org.epifront.analysis.internal.system.ModelStructure;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Parameter;
import org.epifront.model.expr.Derivative;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** The elasticity of R0 to one parameter, and the value of that parameter at which R0 is 1. */
final class ControlFormulas {
  /** The key, in a threshold's draft, of the number at which the parameter is zero. */
  static final String WITHOUT = "without";

  // The step of a central difference, and what it and the numerical threshold are good to.
  private static final double STEP = 1e-5;
  private static final double ACCURACY = 1e-6;

  /** More terms are given one name, or they would double with each abbreviation. */
  private static final int MOST_TERMS = 4;

  /** Guiding values move a threshold by far less than this share. */
  private static final double NEAR = 0.05;

  /** The determinant of more infected states has too many terms to go through. */
  private static final int LARGEST_DETERMINANT = 8;

  private final OdeProblem problem;
  private final Abbreviations abbreviations;
  private final Expr parameter;
  private final String name;
  private final List<Expr> numbers;
  private final Map<Expr, Boolean> depending = new HashMap<>();

  /** With the provisional name of R0, or those of the strains' numbers from the largest down. */
  ControlFormulas(
      OdeProblem problem, Abbreviations abbreviations, String name, List<Expr> numbers) {
    this.problem = problem;
    this.abbreviations = abbreviations;
    this.name = name;
    this.numbers = numbers;
    parameter = Exprs.name(name);
  }

  /** Of an abbreviation or a derived parameter; any other name stands for itself. */
  private Expr definition(Expr e) {
    return e instanceof Expr.Name own
            && !e.equals(parameter)
            && !abbreviations.is(e, Abbreviations.Kind.TOTAL)
        ? problem
            .model()
            .parameter(own.name())
            .map(Parameter::value)
            .orElseGet(() -> abbreviations.definition(e))
        : e;
  }

  private boolean depends(Expr e) {
    Boolean known = depending.get(e);
    if (known == null) {
      known =
          e.equals(parameter)
              || (!definition(e).equals(e) && depends(definition(e)))
              || e.children().stream().anyMatch(this::depends);
      depending.put(e, known);
    }
    return known;
  }

  /** With all written out that depends on the parameter. */
  private Expr exposed(Expr formula) {
    return Exprs.rewrite(
        formula, e -> depends(e) && !definition(e).equals(e) ? exposed(definition(e)) : e);
  }

  private double valueOf(Expr formula, OdeProblem at) {
    return at.evaluate(abbreviations.expand(formula));
  }

  FormulaKind<FormulaDraft> elasticity(double number) {
    return FormulaDraft.kind(
        d -> FormulaDraft.of(Map.of(name, new Slopes(d).write(numbers.get(0)))),
        (checks, draft) -> {
          OdeProblem at = checks.problem();
          double value = at.evaluate(draft.value(name));
          return (at.equals(problem) ? Outcome.of(number) : difference(at))
              .map(slope -> Math.abs(value - slope) <= ACCURACY * (1 + Math.abs(slope)));
        });
  }

  private Outcome<Double> difference(OdeProblem at) {
    if (numbers.stream()
        .skip(1)
        .anyMatch(other -> valueOf(other, at) > valueOf(numbers.get(0), at))) {
      return Outcome.undefined(Cause.NO_FORMULA, "Another strain leads.");
    }
    Function<Double, Outcome<Double>> r0 =
        step -> NextGeneration.r0(at.with(Map.of(name, at.evaluate(parameter) * Math.exp(step))));
    return r0.apply(STEP)
        .flatMap(up -> r0.apply(-STEP).map(down -> Math.log(up / down) / (2 * STEP)));
  }

  /** Logarithmic derivatives, term by term and in the abbreviations of the formula. */
  private final class Slopes {
    private final Derivation derivation;
    private final Map<Expr, List<Factored>> done = new HashMap<>();

    Slopes(Derivation derivation) {
      this.derivation = derivation;
    }

    private Factored read(Expr e) {
      return derivation.read(e, kept -> false);
    }

    /** Term by term, unless they cancel once the rates are written out, as in 1 - σ/k1. */
    Expr write(Expr formula) {
      List<Factored> terms = of(formula);
      Expr apart = derivation.shorthand.write(terms);
      if (terms.size() != 2) {
        return apart;
      }
      return Undefined.orValue(
              () ->
                  abbreviations.withPinned(
                      derivation.typesetter.write(
                          derivation.read(
                              apart,
                              e -> abbreviations.is(e, Abbreviations.Kind.RATE) && depends(e)))))
          .value()
          .filter(joined -> Typesetter.length(joined) < Typesetter.length(apart))
          .orElse(apart);
    }

    private List<Factored> of(Expr e) {
      List<Factored> terms = done.get(e);
      if (terms == null) {
        Map<Object, Factored> alike = new LinkedHashMap<>();
        (depends(e) ? derive(e) : List.<Factored>of())
            .forEach(term -> alike.merge(term.powers(), term, derivation.algebra::add));
        terms = alike.values().stream().filter(term -> !term.isZero()).toList();
        terms = terms.size() > MOST_TERMS ? List.of(derivation.shorthand.sum(terms)) : terms;
        done.put(e, terms);
      }
      return terms;
    }

    private List<Factored> derive(Expr e) {
      if (e.equals(parameter)) {
        return List.of(Factored.ONE);
      }
      Expr meaning = definition(e);
      if (Exprs.isCall(meaning, Op.ADD, Op.SUB)) {
        return times(change(meaning), read(e).pow(-1));
      }
      if (!meaning.equals(e)) {
        return of(meaning);
      }
      if (Exprs.isCall(e, Op.MUL, Op.DIV)) {
        return both(of(Exprs.arg(e, 0)), of(Exprs.arg(e, 1)), Exprs.isCall(e, Op.DIV));
      }
      if (Exprs.isCall(e, Op.NEG, Op.SQRT)) {
        return times(of(Exprs.arg(e, 0)), Factored.of(Exprs.isCall(e, Op.SQRT) ? 2 : 1).pow(-1));
      }
      if (Exprs.isCall(e, Op.POW) && !depends(Exprs.arg(e, 1))) {
        return times(of(Exprs.arg(e, 0)), read(Exprs.arg(e, 1)));
      }
      Expr open = exposed(e);
      return List.of(read(Derivative.of(open, name)).times(read(parameter)).over(read(open)));
    }

    /** The parameter times the derivative. */
    private List<Factored> change(Expr e) {
      if (Exprs.isCall(e, Op.ADD, Op.SUB)) {
        return both(change(Exprs.arg(e, 0)), change(Exprs.arg(e, 1)), Exprs.isCall(e, Op.SUB));
      }
      return depends(e) ? times(of(e), read(e)) : List.of();
    }
  }

  private static List<Factored> times(List<Factored> terms, Factored factor) {
    return terms.stream().map(factor::times).toList();
  }

  private static List<Factored> both(List<Factored> first, List<Factored> second, boolean minus) {
    return Stream.concat(first.stream(), times(second, Factored.of(minus ? -1 : 1)).stream())
        .toList();
  }

  FormulaKind<FormulaDraft> threshold(double number) {
    return FormulaDraft.kind(
        d -> threshold(d, number),
        (checks, draft) -> isThreshold(checks.problem(), draft.value(name), number));
  }

  /** Another strain may keep R0 above 1 where this one's number is 1. */
  private Outcome<Boolean> isThreshold(OdeProblem at, Expr formula, double number) {
    double value = at.evaluate(formula);
    if (at.equals(problem)) {
      return Outcome.of(Math.abs(value - number) <= ACCURACY * Math.abs(number));
    }
    if (!(value * number > 0)) {
      return Outcome.undefined(Cause.NOT_FOUND, "There is no threshold.");
    }
    OdeProblem there = at.with(Map.of(name, value));
    return NextGeneration.r0(there)
        .map(
            r0 ->
                Math.abs(r0 - 1) <= ACCURACY
                    || (r0 > 1
                        && numbers.size() > 1
                        && numbers.stream()
                            .anyMatch(strain -> Math.abs(valueOf(strain, there) - 1) <= ACCURACY)));
  }

  private FormulaDraft threshold(Derivation derivation, double number) {
    Algebra algebra = derivation.algebra;
    int variable = algebra.index(parameter, derivation.guide.evaluate(parameter));
    for (Expr strain : numbers.stream().filter(this::depends).toList()) {
      var root = ReproductionTerms.Radical.of(abbreviations.definition(strain));
      Factored power = derivation.read(exposed(root.radicand()), e -> false);
      Optional<Factored> solved =
          solve(algebra, algebra.subtract(power, Factored.ONE), variable, number);
      if (solved.isPresent()) {
        return shortest(derivation, solved.get(), strain, power, variable);
      }
      List<Polynomial> holding =
          power.powers().keySet().stream().filter(factor -> factor.degree(variable) > 0).toList();
      if (holding.size() == 1 && holding.get(0).size() == 1 && isExplicit(algebra, power)) {
        int exponent = power.powers().getOrDefault(holding.get(0), 1);
        Expr factor =
            Math.abs(exponent) % root.degree() == 0
                ? LeadingRoot.root(strain, Math.abs(exponent) / root.degree())
                : Exprs.pow(
                    strain, Exprs.div(Exprs.num(root.degree()), Exprs.num(Math.abs(exponent))));
        return FormulaDraft.of(
            Map.of(
                name, exponent > 0 ? Exprs.div(parameter, factor) : Exprs.mul(parameter, factor)));
      }
    }
    // Where R0 has no rational power, the Jacobian of the infected is still singular at the
    // threshold.
    ModelStructure structure = problem.structure();
    Undefined.limit(
        "The formula of a threshold",
        structure.infected().length,
        LARGEST_DETERMINANT,
        "infected states");
    List<Factored> terms =
        new InvasionFormulas(derivation)
            .withRates(derivation.slopes(structure.infectedRates()))
            .determinantTerms();
    Factored determinant =
        algebra.sum(
            terms.stream()
                .map(
                    term -> derivation.read(exposed(derivation.typesetter.write(term)), e -> false))
                .toList());
    Factored solved =
        solve(algebra, determinant, variable, number)
            .orElseThrow(
                () -> new Undefined(Cause.NO_FORMULA, "The threshold solves no linear equation."));
    return FormulaDraft.of(
        Map.of(name, abbreviations.withPinned(derivation.typesetter.write(solved))));
  }

  /** Whether no variable hides the parameter, as a square root may. */
  private boolean isExplicit(Algebra algebra, Factored function) {
    return function.powers().keySet().stream()
        .flatMapToInt(factor -> Arrays.stream(factor.variables()))
        .mapToObj(algebra::meaning)
        .allMatch(e -> e.equals(parameter) || !depends(e));
  }

  private Optional<Factored> solve(Algebra algebra, Factored zero, int variable, double number) {
    return zero.powers().entrySet().stream()
        .filter(e -> e.getValue() > 0 && e.getKey().degree(variable) == 1)
        .map(e -> algebra.coefficients(e.getKey(), variable))
        .map(c -> c.get(0).negate().over(c.get(1)))
        .filter(root -> isExplicit(algebra, root))
        .filter(root -> Math.abs(root.value(algebra::value) - number) <= NEAR * Math.abs(number))
        .findFirst();
  }

  /** A measure that takes a share off R0, as vaccination does, is given by R0 without it. */
  private FormulaDraft shortest(
      Derivation derivation, Factored solved, Expr strain, Factored power, int variable) {
    Algebra algebra = derivation.algebra;
    boolean lessens =
        power.powers().entrySet().stream()
            .anyMatch(
                e -> e.getValue() > 0 && e.getKey().degree(variable) > 0 && e.getKey().size() > 1);
    Factored without =
        Undefined.orValue(() -> algebra.substitute(power, variable, Factored.ZERO))
            .value()
            .orElse(Factored.ZERO);
    if (lessens && without.value(algebra::value) > 1 && !without.powers().isEmpty()) {
      int degree = ReproductionTerms.Radical.of(abbreviations.definition(strain)).degree();
      Expr other =
          abbreviations.name(
              Abbreviations.Kind.NUMBER,
              "",
              LeadingRoot.root(derivation.typesetter.write(without), degree));
      Expr written = new ReproductionTerms(derivation, List.of(other), e -> false).write(solved);
      if (Exprs.names(written).containsAll(Exprs.names(other))) {
        abbreviations.pin(List.of(other));
        return new FormulaDraft(
            Map.of(name, abbreviations.withPinned(written)),
            Expr.ZERO,
            List.of(),
            Map.of(WITHOUT, other));
      }
    }
    Expr plain = abbreviations.withPinned(derivation.typesetter.write(solved));
    Expr scaled =
        abbreviations.withPinned(
            new ReproductionTerms(derivation, List.of(strain), this::depends).write(solved));
    return FormulaDraft.of(
        Map.of(name, Typesetter.length(scaled) < Typesetter.length(plain) ? scaled : plain));
  }
}

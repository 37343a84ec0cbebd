package org.epifront.analysis.internal.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;

/** The value of one parameter at which R0 is 1. */
final class ThresholdFormula {
  /** The key, in the draft, of the reproduction number when the parameter is zero. */
  static final String WITHOUT = "without";

  /** What the numerical threshold is good to. */
  private static final double ACCURACY = 1e-6;

  /** Names and numbers beyond which the root of a quadratic says less than R0 = 1. */
  private static final int LONGEST_ROOT = 40;

  /** Guiding values move a threshold by far less than this share. */
  private static final double NEAR = 0.05;

  /** The determinant of more infected states has too many terms to go through. */
  private static final int LARGEST_DETERMINANT = 8;

  private final OdeProblem problem;
  private final Abbreviations abbreviations;
  private final Expr parameter;
  private final String name;
  private final List<Expr> numbers;
  private final ParameterDependence on;

  /** With the provisional name of R0, or those of the strains' numbers from the largest down. */
  ThresholdFormula(
      OdeProblem problem, Abbreviations abbreviations, String name, List<Expr> numbers) {
    this.problem = problem;
    this.abbreviations = abbreviations;
    this.name = name;
    this.numbers = numbers;
    parameter = Exprs.name(name);
    on = new ParameterDependence(problem, abbreviations, parameter);
  }

  FormulaKind<FormulaDraft> kind(double number) {
    return FormulaKind.draft(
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
                            .anyMatch(
                                strain -> Math.abs(on.valueOf(strain, there) - 1) <= ACCURACY)));
  }

  private FormulaDraft threshold(Derivation derivation, double number) {
    Algebra algebra = derivation.algebra;
    int variable = algebra.index(parameter, derivation.guide.evaluate(parameter));
    List<Factored> excesses = new ArrayList<>();
    for (Expr strain : numbers.stream().filter(on::depends).toList()) {
      var root = ReproductionTerms.Radical.of(abbreviations.definition(strain));
      if (root.isNested(abbreviations)) {
        continue;
      }
      Factored power = derivation.read(on.exposed(root.radicand()), e -> false);
      Factored excess = algebra.subtract(power, Factored.ONE);
      excesses.add(excess);
      Optional<Factored> solved = solve(algebra, excess, variable, number);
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
    for (Factored excess : excesses) {
      Optional<Expr> root = quadratic(derivation, excess, variable, number);
      if (root.isPresent()) {
        return FormulaDraft.of(Map.of(name, root.get()));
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
                    term ->
                        derivation.read(on.exposed(derivation.typesetter.write(term)), e -> false))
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
        .allMatch(e -> e.equals(parameter) || !on.depends(e));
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

  /** The root that is the threshold, if it solves a quadratic and is short. */
  private Optional<Expr> quadratic(
      Derivation derivation, Factored zero, int variable, double number) {
    Algebra algebra = derivation.algebra;
    Typesetter typesetter = derivation.typesetter;
    for (Polynomial factor : zero.powers().keySet()) {
      if (factor.degree(variable) == 2 && isExplicit(algebra, Factored.of(factor))) {
        List<Factored> c = algebra.coefficients(factor, variable);
        Factored middle = c.get(1).negate().over(c.get(2).times(Factored.of(2)));
        Factored square = algebra.subtract(middle.pow(2), c.get(0).over(c.get(2)));
        double gap = number - middle.value(algebra::value);
        Factored radical =
            derivation.symbol(
                LeadingRoot.root(
                    typesetter.write(square.times(c.get(2).pow(2)).times(Factored.of(4))), 2));
        Factored half = radical.over(c.get(2).times(Factored.of(2)));
        Factored root =
            algebra.add(middle, gap * half.value(algebra::value) > 0 ? half : half.negate());
        if (Math.abs(root.value(algebra::value) - number) <= NEAR * Math.abs(number)) {
          return Optional.of(abbreviations.withPinned(typesetter.write(root)))
              .filter(line -> Typesetter.length(line) <= LONGEST_ROOT);
        }
      }
    }
    return Optional.empty();
  }

  /** A measure that takes a share off R0, as vaccination does, is given by R0 without it. */
  private FormulaDraft shortest(
      Derivation derivation, Factored solved, Expr strain, Factored power, int variable) {
    Algebra algebra = derivation.algebra;
    Expr plain = abbreviations.withPinned(derivation.typesetter.write(solved));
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
      if (Exprs.names(written).containsAll(Exprs.names(other))
          && Typesetter.length(abbreviations.withPinned(written)) <= Typesetter.length(plain)) {
        abbreviations.pin(List.of(other));
        return new FormulaDraft(
            Map.of(name, abbreviations.withPinned(written)),
            Expr.ZERO,
            List.of(),
            Map.of(WITHOUT, other));
      }
    }
    // Any form but p/r0 would give the parameter by itself in a way that nobody can read.
    if (power.powers().keySet().stream().anyMatch(f -> f.size() > 1 && f.degree(variable) > 0)) {
      return FormulaDraft.of(Map.of(name, plain));
    }
    Expr scaled =
        abbreviations.withPinned(
            new ReproductionTerms(derivation, List.of(strain), on::depends).write(solved));
    return FormulaDraft.of(
        Map.of(name, Typesetter.length(scaled) < Typesetter.length(plain) ? scaled : plain));
  }
}

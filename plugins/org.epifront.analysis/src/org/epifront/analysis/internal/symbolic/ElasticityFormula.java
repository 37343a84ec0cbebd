package org.epifront.analysis.internal.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.algebra.Abbreviations;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.invasion.NextGeneration;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Derivative;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** The elasticity of R0 to one parameter. */
final class ElasticityFormula {
  // The step of a central difference, and what it is good to.
  private static final double STEP = 1e-5;
  private static final double ACCURACY = 1e-6;

  /** More terms are given one name, or they would double with each abbreviation. */
  private static final int MOST_TERMS = 4;

  private final OdeProblem problem;
  private final Abbreviations abbreviations;
  private final Expr parameter;
  private final String name;
  private final List<Expr> numbers;
  private final ParameterDependence on;

  /** With the provisional name of R0, or those of the strains' numbers from the largest down. */
  ElasticityFormula(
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
        .anyMatch(other -> on.valueOf(other, at) > on.valueOf(numbers.get(0), at))) {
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

    /** A state is one of a total, and stands for its initial value. */
    private Factored read(Expr e) {
      return derivation.read(
          Exprs.rewrite(e, x -> on.isState(x) ? on.definition(x) : x), kept -> false);
    }

    /** Term by term, unless they cancel once the rates are written out, as in 1 - σ/k1. */
    Expr write(Expr formula) {
      List<Factored> terms = throughParts(formula).orElseGet(() -> of(formula));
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
                              e -> abbreviations.is(e, Abbreviations.Kind.RATE) && on.depends(e)))))
          .value()
          .filter(joined -> Typesetter.length(joined) < Typesetter.length(apart))
          .orElse(apart);
    }

    /**
     * For the root of a quadratic in the numbers between hosts: each one's elasticity, weighted.
     */
    private Optional<List<Factored>> throughParts(Expr number) {
      Expr root = abbreviations.definition(number);
      List<Expr> parts =
          Exprs.names(
                  abbreviations.expand(root, e -> abbreviations.is(e, Abbreviations.Kind.PIECE)))
              .stream()
              .map(Exprs::name)
              .toList();
      if (!parts.stream().allMatch(part -> abbreviations.is(part, Abbreviations.Kind.NUMBER))
          || !Exprs.isCall(root, Op.DIV)) {
        return Optional.empty();
      }
      Factored whole = read(root).over(read(number));
      List<Factored> terms = new ArrayList<>();
      for (Expr part : parts.stream().filter(on::depends).toList()) {
        var toPart =
            new ElasticityFormula(
                problem, abbreviations, Objects.requireNonNull(Exprs.nameOf(part)), numbers)
            .new Slopes(derivation);
        Factored weight =
            derivation.shorthand.name(
                Abbreviations.Kind.PIECE, "", derivation.algebra.sum(toPart.of(root)).times(whole));
        abbreviations.pin(List.of(derivation.typesetter.write(weight)));
        terms.add(weight.times(derivation.shorthand.sum(of(part))));
      }
      return Optional.of(merged(terms));
    }

    private List<Factored> merged(List<Factored> terms) {
      Map<Object, Factored> alike = new LinkedHashMap<>();
      terms.forEach(term -> alike.merge(term.powers(), term, derivation.algebra::add));
      return alike.values().stream().filter(term -> !term.isZero()).toList();
    }

    private List<Factored> of(Expr e) {
      List<Factored> terms = done.get(e);
      if (terms == null) {
        terms = on.depends(e) ? merged(derive(e)) : List.of();
        terms = terms.size() > MOST_TERMS ? List.of(derivation.shorthand.sum(terms)) : terms;
        done.put(e, terms);
      }
      return terms;
    }

    private List<Factored> derive(Expr e) {
      if (e.equals(parameter)) {
        return List.of(Factored.ONE);
      }
      Expr meaning = on.definition(e);
      if (Exprs.isCall(meaning, Op.ADD, Op.SUB)) {
        return times(change(meaning), read(e).pow(-1));
      }
      if (!meaning.equals(e)) {
        return of(meaning);
      }
      if (Exprs.isCall(e, Op.MUL, Op.DIV)) {
        return both(of(Exprs.arg(e, 0)), of(Exprs.arg(e, 1)), Exprs.isCall(e, Op.DIV));
      }
      if (Exprs.isCall(e, Op.SQRT)
          && Exprs.isCall(on.definition(Exprs.arg(e, 0)), Op.ADD, Op.SUB)) {
        return times(change(on.definition(Exprs.arg(e, 0))), read(e).pow(-2).over(Factored.of(2)));
      }
      if (Exprs.isCall(e, Op.NEG, Op.SQRT)) {
        return times(of(Exprs.arg(e, 0)), Factored.of(Exprs.isCall(e, Op.SQRT) ? 2 : 1).pow(-1));
      }
      if (Exprs.isCall(e, Op.POW) && !on.depends(Exprs.arg(e, 1))) {
        return times(of(Exprs.arg(e, 0)), read(Exprs.arg(e, 1)));
      }
      Expr open = on.exposed(e);
      return List.of(read(Derivative.of(open, name)).times(read(parameter)).over(read(open)));
    }

    /** The parameter times the derivative. */
    private List<Factored> change(Expr e) {
      if (Exprs.isCall(e, Op.ADD, Op.SUB)) {
        return both(change(Exprs.arg(e, 0)), change(Exprs.arg(e, 1)), Exprs.isCall(e, Op.SUB));
      }
      return on.depends(e) ? times(of(e), read(e)) : List.of();
    }
  }

  private static List<Factored> times(List<Factored> terms, Factored factor) {
    return terms.stream().map(factor::times).toList();
  }

  private static List<Factored> both(List<Factored> first, List<Factored> second, boolean minus) {
    return Stream.concat(first.stream(), times(second, Factored.of(minus ? -1 : 1)).stream())
        .toList();
  }
}

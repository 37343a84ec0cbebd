package org.epifront.analysis.internal.proof.existence;

import static org.epifront.analysis.internal.proof.theorem.ProofLine.chain;
import static org.epifront.analysis.internal.proof.theorem.ProofLine.prose;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.check.EndemicExistence;
import org.epifront.analysis.internal.proof.check.EndemicUniqueness;
import org.epifront.analysis.internal.proof.check.EndemicValues;
import org.epifront.analysis.internal.proof.check.InvariantRegion;
import org.epifront.analysis.internal.proof.check.InvasionThreshold;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.proof.search.ProofDraft;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.threshold.ThresholdProof;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * The equilibrium of one strain as authors give it: by formulas, or by the positive root of a
 * polynomial in one infected state.
 */
final class ExplicitEquilibrium {
  /** Names and numbers in a value or a coefficient. A longer one fills several lines. */
  private static final int LONGEST = 70;

  /**
   * Factors of a long value whose signs must be sought. With more, the search mostly fails late.
   */
  private static final int MOST_DIFFERENCES = 2;

  private final ThresholdProof threshold;
  private final Premises premises;
  private final ProofDraft draft;
  private final EquilibriumCurve curve;
  private final Map<String, Expr> absent;
  private final Map<Expr, Expr> abbreviations = new HashMap<>();
  private final Map<String, Expr> state = new LinkedHashMap<>();
  private final Set<ProofLine> divisors = new LinkedHashSet<>();
  private final Expr number;
  private final Expr root;
  private final List<Expr> coefficients = new ArrayList<>();
  private final EndemicValues checked;
  private final Optional<EndemicUniqueness> uniqueness;

  ExplicitEquilibrium(ThresholdProof threshold, List<Expr> bounds, int strain) {
    this.threshold = threshold;
    premises = threshold.checked().premises();
    InvasionThreshold.Strain own = threshold.checked().strains().get(strain);
    number = own.number();
    draft = threshold.setup().branch(EndemicExistence.above(threshold.checked(), number));
    threshold.where().forEach((name, value) -> noteAbbreviation(Exprs.name(name), value));
    List<String> resting = EndemicExistence.resting(premises, bounds);
    absent = absent(resting, own);
    List<Expr> equations =
        Stream.concat(
                resting.stream().map(name -> premises.change(Exprs.name(name))),
                bounds.stream().filter(b -> Exprs.isCall(b, Op.EQ)).map(InvariantRegion::margin))
            .map(e -> Exprs.substitute(e, absent))
            .toList();
    equations.forEach(e -> Exprs.walk(e, this::requireRational));
    List<String> present = resting.stream().filter(name -> !absent.containsKey(name)).toList();
    curve = new EquilibriumCurve(draft, equations, present, infectious(own));
    threshold.solveStrains(draft);

    root = Exprs.name(draft.freshName("x"));
    findCoefficients();
    state.put(curve.unknown(), root);
    if (isLinear()) {
      findFormulas(present);
    } else {
      findRoot(present);
    }
    state.putAll(absent);
    bounds.stream()
        .filter(bound -> !Exprs.isCall(bound, Op.EQ))
        .forEach(bound -> draft.need(Exprs.substitute(bound, state)));
    checked =
        new EndemicValues(
            threshold.checked(),
            bounds,
            new EndemicValues.Certificate(strain, draft.steps(), state));
    Set<ProofLine> needed = Set.copyOf(divisors);
    uniqueness = Groundwork.attempt(this::findUniqueness).value();

    divisors.retainAll(needed);
  }

  private void noteAbbreviation(Expr name, Expr value) {
    if (!value.children().isEmpty()) {
      abbreviations.putIfAbsent(value, name);
    }
  }

  private void requireRational(Expr e) {
    if (!(e.children().isEmpty() || Forms.isProduct(e) || Exprs.isCall(e, Op.ADD, Op.SUB, Op.NEG))
        && premises.holdsState(e)) {
      throw new Undefined(Cause.NO_FORMULA, "The rates are no rational functions.");
    }
  }

  /** The states that are empty without infection, and that this strain does not fill. */
  private Map<String, Expr> absent(List<String> resting, InvasionThreshold.Strain strain) {
    Map<String, Expr> empty = new LinkedHashMap<>();
    resting.stream()
        .filter(name -> Exprs.is(threshold.checked().atDiseaseFree(Exprs.name(name)), 0))
        .forEach(name -> empty.put(name, Expr.ZERO));
    strain.states().forEach(i -> empty.remove(InvasionThreshold.infected(premises).get(i)));
    for (int before = -1; before != empty.size(); ) {
      before = empty.size();
      for (String name : List.copyOf(empty.keySet())) {
        if (!draft.read(Exprs.substitute(premises.change(Exprs.name(name)), empty)).isZero()) {
          empty.remove(name);
        }
      }
    }
    return empty;
  }

  /** The first state of the strain that infects. */
  private String infectious(InvasionThreshold.Strain strain) {
    List<List<Expr>> f = threshold.checked().certificate().f();
    return InvasionThreshold.infected(premises)
        .get(
            strain.states().stream()
                .filter(j -> strain.states().stream().anyMatch(i -> !Exprs.is(f.get(i).get(j), 0)))
                .findFirst()
                .orElseThrow());
  }

  private boolean isLinear() {
    return coefficients.size() == 2;
  }

  /** Turned so that the constant one is negative. */
  private void findCoefficients() {
    List<Factored> found = curve.coefficients();
    Factored excess = draft.read(draft.deduction().reduced(Forms.minus(number, Expr.ONE)));
    Factored rest = found.get(0).over(excess);
    Factored plainest = differences(rest) < differences(found.get(0)) ? rest : found.get(0);
    boolean turned = draft.branch().show(draft.write(plainest), Sign.NEGATIVE).isEmpty();
    found.forEach(c -> coefficients.add(draft.write(turned ? c.negate() : c)));
  }

  private void findFormulas(List<String> present) {
    Factored unknown = draft.read(Exprs.name(curve.unknown()));
    Expr value = positive(draft.write(curve.atRoot(unknown)));
    Exprs.names(root).forEach(name -> draft.take(new ProofStep.Definition(name, value)));
    for (String name : present) {
      Factored along = curve.values().get(name);
      if (along != null) {
        Expr relative = abbreviated(atRoot(draft.write(along)));
        Expr closed = draft.write(curve.atRoot(along));
        boolean plain =
            draft.knows(relative, Sign.POSITIVE)
                && Typesetter.length(relative) <= Typesetter.length(abbreviated(closed));
        state.put(name, plain ? relative : positive(closed));
      }
    }
  }

  private void findRoot(List<String> present) {
    int last = coefficients.size() - 1;
    coefficients.set(0, signed(draft, coefficients.get(0), Sign.NEGATIVE));
    coefficients.set(last, positive(coefficients.get(last)));
    var named = new ProofStep.Root(ExprPrinter.print(root), List.copyOf(coefficients));
    draft.take(named);
    for (String name : present) {
      Factored along = curve.values().get(name);
      if (along != null) {
        state.put(name, positive(atRoot(draft.write(along))));
      }
    }
    for (Expr equation : curve.remaining()) {
      Expr scale = atRoot(draft.write(along(equation).over(draft.read(polynomial()))));
      draft.take(
          new ProofStep.Identity(
              Exprs.substitute(equation, state),
              Forms.times(strict(draft, scale), named.polynomial())));
    }
  }

  private Factored along(Expr equation) {
    return curve.along(draft.read(threshold.checked().deduction().reduced(equation)));
  }

  /** In the unknown state, without abbreviations. */
  private Expr polynomial() {
    return threshold
        .checked()
        .deduction()
        .reduced(new ProofStep.Root(curve.unknown(), plainCoefficients()).polynomial());
  }

  private List<Expr> plainCoefficients() {
    List<Factored> found = curve.coefficients();
    boolean turned = !draft.deduction().areEqual(draft.write(found.get(0)), coefficients.get(0));
    return found.stream().map(c -> draft.write(turned ? c.negate() : c)).toList();
  }

  private static Expr strict(ProofDraft draft, Expr e) {
    Optional<Expr> size = Exprs.withoutMinus(e);

    return size.isPresent()
        ? Exprs.neg(strict(draft, size.get()))
        : draft.show(e, Sign.POSITIVE).orElseGet(() -> draft.need(e, Sign.NEGATIVE));
  }

  private Expr atRoot(Expr e) {
    return Exprs.substitute(e, Map.of(curve.unknown(), root));
  }

  private Expr positive(Expr e) {
    return signed(draft, e, Sign.POSITIVE);
  }

  /** A short form that shows the sign. */
  private Expr signed(ProofDraft draft, Expr e, Sign sign) {
    Factored value = draft.read(e);
    if (differences(value) > MOST_DIFFERENCES && Typesetter.length(e) > LONGEST / 2) {
      throw Algebra.tooLong();
    }
    value
        .powers()
        .forEach(
            (factor, power) -> {
              if (power < 0) {
                Expr divisor = draft.write(draft.algebra().factor(factor));
                Expr size = Exprs.withoutMinus(divisor).orElse(divisor);
                if (!draft.knows(size, Sign.POSITIVE)) {
                  Expr shown = strict(draft, size);
                  divisors.add(
                      chain(abbreviated(size))
                          .then(Op.EQ, abbreviated(shown))
                          .then(draft.knows(size, Sign.POSITIVE) ? Op.GT : Op.LT, Expr.ZERO));
                }
              }
            });
    Expr excess = Forms.minus(number, Expr.ONE);
    Factored rest = value.over(draft.read(draft.deduction().reduced(excess)));
    Expr form =
        abbreviated(
            differences(rest) < differences(value)
                ? Forms.product(draft.need(draft.write(rest), sign), excess)
                : draft.need(e, sign));
    draft.take(new ProofStep.Identity(e, form));
    if (Typesetter.length(form) > LONGEST) {
      throw Algebra.tooLong();
    }
    return draft.need(form, sign);
  }

  private static long differences(Factored function) {
    return function.powers().keySet().stream().filter(p -> !p.gains().equals(p)).count();
  }

  private Expr abbreviated(Expr e) {
    return Forms.replaced(e, abbreviations);
  }

  /** Repeats the elimination for any equilibrium. */
  private EndemicUniqueness findUniqueness() {
    ProofDraft any = draft.branch(EndemicUniqueness.anyEquilibrium(checked));
    threshold.solveStrains(any);
    // Signs that rest on r0 come first, since each further fact makes them harder to find.
    Map<String, Expr> others = new HashMap<>();
    curve.values().forEach((name, value) -> others.put(name, defined(any, value)));
    List<Expr> plain = plainCoefficients();
    any.need(plain.get(plain.size() - 1), Sign.POSITIVE);
    signed(any, plain.get(0), Sign.NEGATIVE);
    for (int k = 1; plain.size() > 3 && k < plain.size() - 1; k++) {
      if (any.show(plain.get(k), Sign.NOT_NEGATIVE).isEmpty()) {
        any.show(plain.get(k), Sign.NOT_POSITIVE);
      }
    }

    curve.solvedFrom().forEach((name, equation) -> any.solve(equation, List.of(name)));
    var polynomial = new ProofStep.Root(curve.unknown(), plain);
    Expr equation = curve.remaining().get(0);
    Expr scale = draft.write(draft.read(polynomial()).over(along(equation)));
    any.take(
        new ProofStep.Identity(polynomial.polynomial(), Forms.times(strict(any, scale), equation)));

    return new EndemicUniqueness(
        checked, new EndemicUniqueness.Certificate(any.steps(), polynomial, others));
  }

  /** Written so that its divisors are plainly not zero. */
  private Expr defined(ProofDraft any, Factored value) {
    Map<Polynomial, Integer> below = new LinkedHashMap<>(value.powers());
    below.values().removeIf(power -> power > 0);
    Factored divisor = new Factored(Factored.ONE.number(), below).pow(-1);
    return Exprs.div(draft.write(value.times(divisor)), strict(any, draft.write(divisor)));
  }

  EndemicValues checked() {
    return checked;
  }

  Optional<EndemicUniqueness> uniqueness() {
    return uniqueness;
  }

  /** The strain's number without r0, if it has a rational formula. */
  Optional<Expr> number() {
    Expr formula = draft.deduction().reduced(checked.number());
    return formula.equals(checked.number())
        ? Optional.empty()
        : Optional.of(abbreviated(draft.simplify(formula)));
  }

  List<ProofLine> lines() {
    Expr unknown = Premises.endemic(curve.unknown());
    Map<String, Expr> shown = Map.of(ExprPrinter.print(root), unknown);
    Expr above = Exprs.call(Op.GT, checked.number(), Expr.ONE);
    List<ProofLine> lines = new ArrayList<>();
    if (isLinear()) {
      lines.add(prose("Set the rates to 0, take %s not to be 0, and solve:", unknown));
      lines.add(
          chain(unknown)
              .then(Op.EQ, draft.definitions().getOrDefault(ExprPrinter.print(root), root)));
    } else {
      lines.add(
          prose("Set the rates to 0, and solve for the other states in terms of %s:", unknown));
    }
    state.forEach(
        (name, value) -> {
          if (!value.equals(root) || !name.equals(curve.unknown())) {
            lines.add(chain(Premises.endemic(name)).then(Op.EQ, Exprs.substitute(value, shown)));
          }
        });
    if (!divisors.isEmpty()) {
      lines.add(prose("The sign of what they divide by follows from %s:", above));
      lines.addAll(divisors);
    }
    if (isLinear()) {
      lines.add(
          prose(
              "As %s, these values are positive%s. They make each rate 0."
                  .formatted("%s", absent.isEmpty() ? "" : " where they are not 0"),
              above));
    } else {
      addPolynomial(lines, unknown, above);
    }
    if (uniqueness.isPresent()) {
      lines.add(
          prose(
              isLinear()
                  ? "Each step solved a linear equation, so there is no other such equilibrium."
                  : "The coefficients change sign once. By Descartes' rule of signs there is no other positive root, and so no other such equilibrium."));
    }
    return lines;
  }

  private void addPolynomial(List<ProofLine> lines, Expr unknown, Expr above) {
    int last = coefficients.size() - 1;
    List<Expr> names =
        IntStream.rangeClosed(0, last).mapToObj(k -> Exprs.name(draft.freshName("c" + k))).toList();
    List<Expr> terms = new ArrayList<>();
    IntStream.rangeClosed(0, last)
        .forEach(k -> terms.add(0, Forms.times(names.get(k), Exprs.pow(unknown, Exprs.num(k)))));
    lines.add(prose("They are positive if %s is. One equation is left:", unknown));
    lines.add(chain(Forms.sum(terms)).then(Op.EQ, Expr.ZERO));
    for (int k = last; k >= 0; k--) {
      ProofLine.Chain line = chain(names.get(k)).then(Op.EQ, abbreviated(coefficients.get(k)));
      lines.add(
          k == 0 ? line.then(Op.LT, Expr.ZERO) : k == last ? line.then(Op.GT, Expr.ZERO) : line);
    }
    lines.add(
        prose(
            "As %s, its left side is negative at 0 and positive far out. So it has a positive root.",
            above));
  }
}

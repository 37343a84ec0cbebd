package org.epifront.analysis.internal.proof.check;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.system.ConstantFolding;
import org.epifront.analysis.internal.system.OdeProblem;
import org.epifront.model.Parameter;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * The equations that theorems are about, and what is assumed of their parameters. Each parameter
 * may have any value with its present sign, and so may a share such as {@code 1 - p}. One that is
 * zero stays zero, and an exponent keeps its value. All this holds at the model's values.
 */
public final class Premises {
  private final OdeProblem problem;
  private final Map<String, Expr> rates = new LinkedHashMap<>();
  private final Set<Expr> assumptions = new LinkedHashSet<>();
  private final Set<String> parameters = new LinkedHashSet<>();
  private final Set<Expr> divisors = new LinkedHashSet<>();
  private final Map<String, Expr> fixed = new HashMap<>();
  private final Map<String, Expr> constants = new LinkedHashMap<>();
  private final Deduction known;

  /** The rates must use neither time nor position. */
  public Premises(OdeProblem problem) {
    this.problem = problem;
    List<String> states = problem.model().stateNames();
    states.forEach(state -> rates.put(state, Expr.ZERO));
    known =
        new Deduction(
            Stream.of(
                    states.stream(),
                    states.stream().map(Premises::endemicName),
                    problem.model().parameters().stream().map(Parameter::name))
                .flatMap(names -> names)
                .toList());
    List<Expr> written = problem.structure().rates();
    written.forEach(rate -> Exprs.walk(rate, this::fixExponent));
    findDerived(written);
    for (int i = 0; i < states.size(); i++) {
      rates.put(states.get(i), translate(written.get(i)));
    }
    rates.values().forEach(this::assumeSigns);
  }

  private Premises(Premises other) {
    problem = other.problem;
    rates.putAll(other.rates);
    assumptions.addAll(other.assumptions);
    parameters.addAll(other.parameters);
    divisors.addAll(other.divisors);
    fixed.putAll(other.fixed);
    constants.putAll(other.constants);
    known = other.known.copy();
  }

  /** With one more assumption on the parameters, which must hold at the model's values. */
  public Premises assuming(Expr statement) {
    Rejection.unless(
        !holdsState(statement) && value(statement) == 1,
        ExprPrinter.print(statement) + " does not hold at the model's values.");
    Premises more = new Premises(this);
    more.assume(statement);
    return more;
  }

  /** With one more positive parameter, such as the value of a conserved total. */
  public Premises withConstant(String name, double value) {
    Rejection.unless(
        value > 0 && !known.knows(name), "The constant " + name + " is not new and positive.");
    Premises more = new Premises(this);
    more.constants.put(name, Exprs.num(value));
    more.parameters.add(name);
    more.known.assume(Sign.POSITIVE.statement(Exprs.name(name)));
    return more;
  }

  /** The present values of the parameters that the model does not declare. */
  public Map<String, Expr> constants() {
    return Collections.unmodifiableMap(constants);
  }

  /** At the model's values and its initial state. */
  public double value(Expr e) {
    return problem.evaluate(Exprs.substitute(e, constants));
  }

  public OdeProblem problem() {
    return problem;
  }

  /** The rate of each state, in the model's order, in states and {@link #parameters} alone. */
  public Map<String, Expr> rates() {
    return Collections.unmodifiableMap(rates);
  }

  public List<String> states() {
    return List.copyOf(rates.keySet());
  }

  /** Those that may vary. They are positive, unless an assumption says otherwise. */
  public List<String> parameters() {
    return List.copyOf(parameters);
  }

  /** All that is assumed besides positive parameters, such as {@code p < 1} or {@code θ == 0}. */
  public List<Expr> assumptions() {
    return List.copyOf(assumptions);
  }

  /** The derived parameters that keep their definitions, such as {@code Λ == μ*N}. */
  public List<Expr> definitions() {
    return fixed.entrySet().stream()
        .filter(entry -> !(entry.getValue() instanceof Expr.Num))
        .sorted(Map.Entry.comparingByKey())
        .map(entry -> Exprs.call(Op.EQ, Exprs.name(entry.getKey()), entry.getValue()))
        .toList();
  }

  /** What the rates divide by, where that holds a state. The rates are defined if none is zero. */
  public List<Expr> divisors() {
    return List.copyOf(divisors);
  }

  /** A new deduction that assumes all this of the parameters, and nothing of the states. */
  public Deduction deduction() {
    return known.copy();
  }

  /** The derivative along solutions of an expression without defined names. */
  public Expr change(Expr e) {
    return Forms.change(e, rates);
  }

  public boolean holdsState(Expr e) {
    return !Collections.disjoint(Exprs.names(e), rates.keySet());
  }

  /** The name for a state's value at an endemic equilibrium. No certificate can define it. */
  public static String endemicName(String state) {
    return "endemic(" + state + ")";
  }

  public static Expr endemic(String state) {
    return Exprs.name(endemicName(state));
  }

  /** At an endemic equilibrium, for an expression without names that stand for states. */
  public Expr atEndemic(Expr e) {
    return Exprs.substitute(
        e, rates.keySet().stream().collect(Collectors.toMap(state -> state, Premises::endemic)));
  }

  /** For a sentence to the user. */
  public String print(Expr e) {
    return problem.model().print(e);
  }

  /** The name that a certificate gives to a state's value without infection. */
  public static String diseaseFreeName(String state) {
    return "disease_free(" + state + ")";
  }

  /** An inlined expression of the model, such as a part of a rate, in the names of the rates. */
  public Expr translate(Expr inlined) {
    return Exprs.rewrite(inlined, this::translateTop);
  }

  private Expr translateTop(Expr e) {
    if (e instanceof Expr.Name name && fixed.containsKey(name.name())) {
      return translate(fixed.get(name.name()));
    }
    if (isShare(e) && !Exprs.names(e).isEmpty() && problem.evaluate(e) == 0) {
      assumptions.add(Sign.ZERO.statement(e));
      return Expr.ZERO;
    }
    return e.children().stream().anyMatch(child -> Exprs.is(child, 0))
        ? ConstantFolding.fold(e)
        : e;
  }

  private void fixExponent(Expr e) {
    if (Exprs.isCall(e, Op.POW) && holdsState(Exprs.arg(e, 0)) && !holdsState(Exprs.arg(e, 1))) {
      Exprs.names(Exprs.arg(e, 1)).forEach(this::fix);
    }
  }

  private void fix(String parameter) {
    Expr value = Exprs.num(problem.evaluate(Exprs.name(parameter)));
    fixed.put(parameter, value);
    assumptions.add(Exprs.call(Op.EQ, Exprs.name(parameter), value));
  }

  /**
   * A derived parameter is written out if it is tied to another part of the rates, as in {@code Λ =
   * μ*N}. Otherwise, as in {@code γ = 1/period}, it may as well have any value.
   */
  private void findDerived(List<Expr> written) {
    Set<String> used = new LinkedHashSet<>(Exprs.names(Forms.sum(written)));
    used.removeAll(rates.keySet());
    for (String name : used) {
      Set<String> sources = sources(name);
      if (problem.evaluate(Exprs.name(name)) == 0) {
        fix(name);
      } else if (!definition(name).children().isEmpty() || definition(name) instanceof Expr.Name) {
        boolean tied =
            used.stream()
                .anyMatch(
                    other -> !other.equals(name) && !Collections.disjoint(sources, sources(other)));
        if (tied && !Exprs.names(definition(name)).isEmpty()) {
          fixed.putIfAbsent(name, definition(name));
        }
      }
    }
    List<Expr> definitions =
        used.stream()
            .filter(fixed::containsKey)
            .map(fixed::get)
            .filter(e -> !(e instanceof Expr.Num))
            .toList();
    if (!definitions.isEmpty()) {
      used.removeAll(fixed.keySet());
      findDerived(Stream.concat(used.stream().map(Exprs::name), definitions.stream()).toList());
      definitions.forEach(definition -> assumePresentSign(translate(definition)));
    }
  }

  private Expr definition(String parameter) {
    return problem.model().parameter(parameter).orElseThrow().value();
  }

  /** The parameter, and all that it is derived from. */
  private Set<String> sources(String parameter) {
    Set<String> all = new LinkedHashSet<>(List.of(parameter));
    Exprs.names(definition(parameter)).forEach(name -> all.addAll(sources(name)));
    return all;
  }

  /** A sum of parameters and a number. */
  private boolean isShare(Expr e) {
    return Exprs.isCall(e, Op.ADD, Op.SUB)
        && !holdsState(e)
        && Forms.terms(e).stream().anyMatch(term -> term.expr() instanceof Expr.Num);
  }

  /** Of the parameters, shares, divisors and functions in an expression, the innermost first. */
  private void assumeSigns(Expr e) {
    boolean sum = Exprs.isCall(e, Op.ADD, Op.SUB, Op.NEG);
    (sum ? Forms.terms(e).stream().map(Forms.Part::expr).toList() : e.children())
        .forEach(this::assumeSigns);
    for (Expr divisor : Forms.divisors(e)) {
      for (Forms.Part factor : Forms.factors(divisor)) {
        if (holdsState(factor.expr())) {
          divisors.add(factor.expr());
        } else {
          assumeOwnSign(factor.expr());
        }
      }
    }
    if (!holdsState(e) && (sum ? isShare(e) : !Forms.isProduct(e))) {
      assumeOwnSign(e);
    }
  }

  private void assumePresentSign(Expr e) {
    assumeSigns(e);
    assumeOwnSign(e);
  }

  private void assumeOwnSign(Expr e) {
    Sign present = Sign.of(problem.evaluate(e));
    if (e instanceof Expr.Name name && parameters.add(name.name()) && present == Sign.POSITIVE) {
      known.assume(present.statement(e));
    } else if (present.isStrict() && !isEvident(e)) {
      assume(present.statement(e));
    }
  }

  private boolean isEvident(Expr e) {
    try {
      return known.signOf(e).isStrict();
    } catch (Rejection undefined) {
      return false;
    }
  }

  private void assume(Expr statement) {
    assumptions.add(statement);
    known.assume(statement);
  }
}

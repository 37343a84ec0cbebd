package org.epifront.analysis.internal.proof.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epifront.analysis.Cause;
import org.epifront.analysis.internal.algebra.Algebra;
import org.epifront.analysis.internal.algebra.Factored;
import org.epifront.analysis.internal.algebra.Polynomial;
import org.epifront.analysis.internal.algebra.Typesetter;
import org.epifront.analysis.internal.proof.check.Premises;
import org.epifront.analysis.internal.proof.kernel.Deduction;
import org.epifront.analysis.internal.proof.kernel.Forms;
import org.epifront.analysis.internal.proof.kernel.ProofStep;
import org.epifront.analysis.internal.proof.kernel.Rejection;
import org.epifront.analysis.internal.proof.kernel.Sign;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * A certificate while it is being written: its steps so far, and the computer algebra to find more.
 * Give it the assumptions that the check will make. Its work is counted, and ends in {@link
 * Undefined} at a limit that does not depend on the machine. One thread only.
 */
public final class ProofDraft {
  // A ring has a fixed number of variables: a state, its two steady values and a weight, and a few
  // for abbreviations and functions.
  private static final int VARIABLES_PER_STATE = 4;
  private static final int SPARE_VARIABLES = 32;

  private final Premises premises;
  private final Algebra algebra;
  private final Typesetter typesetter;
  private final Map<Expr, Factored> read;
  private final Deduction deduction;
  private final List<ProofStep> steps = new ArrayList<>();

  public ProofDraft(Premises premises, Deduction assumed) {
    this.premises = premises;
    deduction = assumed;
    algebra =
        new Algebra(
            premises.parameters().size()
                + VARIABLES_PER_STATE * premises.states().size()
                + SPARE_VARIABLES);
    List<String> order = new ArrayList<>(premises.parameters());
    premises.states().forEach(state -> order.add(Premises.endemicName(state)));
    order.addAll(premises.states());
    typesetter = new Typesetter(algebra, order::indexOf);
    read = new HashMap<>();
  }

  private ProofDraft(ProofDraft other, Deduction assumed) {
    premises = other.premises;
    algebra = other.algebra;
    typesetter = other.typesetter;
    read = other.read;
    deduction = assumed;
  }

  /**
   * For a case or a trial: it knows all that this one does, shares its algebra, and has no steps.
   */
  public ProofDraft branch() {
    return branch(deduction.copy());
  }

  /** The same from another deduction. */
  public ProofDraft branch(Deduction assumed) {
    return new ProofDraft(this, assumed);
  }

  public Premises premises() {
    return premises;
  }

  public Algebra algebra() {
    return algebra;
  }

  /** What is known after the steps so far. */
  public Deduction deduction() {
    return deduction;
  }

  public List<ProofStep> steps() {
    return List.copyOf(steps);
  }

  /** The abbreviations among the steps, in their order. */
  public Map<String, Expr> definitions() {
    Map<String, Expr> all = new LinkedHashMap<>();
    for (ProofStep step : steps) {
      if (step instanceof ProofStep.Definition definition) {
        all.put(definition.name(), definition.value());
      }
    }
    return all;
  }

  public void take(ProofStep step) {
    step.takeIn(deduction);
    steps.add(step);
  }

  /** Takes the step if it follows. */
  public boolean tryTo(ProofStep step) {
    try {
      take(step);
      return true;
    } catch (Rejection doesNotFollow) {
      return false;
    }
  }

  /** Solves what is known to be zero for the first of these names that allows it. */
  public boolean solve(Expr zero, List<String> names) {
    Set<String> held = Exprs.names(deduction.reduced(zero));
    List<String> unknowns = names.stream().filter(held::contains).toList();
    return unknowns.stream().anyMatch(name -> tryTo(new ProofStep.Substitution(zero, name)))
        || Undefined.orValue(() -> solveCleared(zero, unknowns)).value().orElse(false);
  }

  /** The same for a state. Papers eliminate the last, which is often the recovered. */
  public boolean solve(Expr zero) {
    List<String> lastFirst = new ArrayList<>(premises.states());
    Collections.reverse(lastFirst);
    return solve(zero, lastFirst);
  }

  /** Clears the equation of all factors that are not zero, and shows the sign of its slope. */
  private boolean solveCleared(Expr zero, List<String> names) {
    Factored whole = read(deduction.reduced(zero));
    for (Polynomial factor : whole.powers().keySet()) {
      for (String name : names) {
        int v = variable(Exprs.name(name));
        if (factor.degree(v) == 1 && whole.powers().get(factor) == 1) {
          Expr slope = write(algebra.factor(factor.coefficient(v, 1)));
          Expr cleared =
              Forms.plus(
                  Forms.times(slope, Exprs.name(name)),
                  write(algebra.factor(factor.coefficient(v, 0))));
          Expr scale = write(Factored.of(factor).over(whole));
          if (isNotZero(slope)
              && isNotZero(scale)
              && tryTo(new ProofStep.Identity(cleared, Forms.times(scale, zero)))
              && tryTo(new ProofStep.Substitution(cleared, name))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean isNotZero(Expr e) {
    return show(e, Sign.POSITIVE).or(() -> show(e, Sign.NEGATIVE)).isPresent();
  }

  /** The expression simplified with all that was solved for, and the step that says so. */
  public Expr restate(Expr e) {
    Expr simpler = Undefined.orValue(() -> simplify(deduction.reduced(e))).value().orElse(e);
    return tryTo(new ProofStep.Identity(e, simpler)) ? simpler : e;
  }

  /**
   * Names a value with the stem itself or, if that is taken, the stem and the first free number.
   */
  public Expr define(String stem, Expr value) {
    String name = freshName(stem);
    take(new ProofStep.Definition(name, value));
    return Exprs.name(name);
  }

  /** Names a value k1, k2 and so on, given k. */
  public Expr number(String letter, Expr value) {
    int k = 1;
    while (!freshName(letter + k).equals(letter + k)) {
      k++;
    }
    return define(letter + k, value);
  }

  /** The first of these names that is free, or else the first with a number. */
  public String freshName(List<String> choices) {
    return choices.stream()
        .filter(name -> freshName(name).equals(name))
        .findFirst()
        .orElseGet(() -> freshName(choices.get(0)));
  }

  public String freshName(String stem) {
    String name = stem;
    for (int k = 1; deduction.knows(name) || premises.problem().model().declares(name); k++) {
      name = stem + "_" + k;
    }
    return name;
  }

  /**
   * Shows the sign of an expression, with steps if it is not evident.
   *
   * @return an equal expression whose form shows the sign; the same one if it does so already
   */
  public Optional<Expr> show(Expr e, Sign sign) {
    if (knows(e, sign)) {
      return Optional.of(e);
    }
    for (boolean reduced : new boolean[] {false, true}) {
      Optional<List<ProofStep.Identity>> found =
          Undefined.orValue(() -> new SignSearch(this, reduced).steps(e, sign))
              .value()
              .flatMap(steps -> steps);
      if (found.isPresent()
          && found.get().stream().allMatch(this::tryTo)
          && deduction.has(e, sign)) {
        return Optional.of(found.get().get(found.get().size() - 1).right());
      }
    }
    return Optional.empty();
  }

  /** Whether it needs no step. False for what may be undefined. */
  public boolean knows(Expr e, Sign sign) {
    try {
      return deduction.has(e, sign);
    } catch (Rejection undefined) {
      return false;
    }
  }

  /** Shows comparisons that {@code and} joins, or ends the search. */
  public void need(Expr statement) {
    Deduction.comparisons(statement)
        .forEach(c -> need(Forms.minus(c.arg(0), c.arg(1)), Sign.of(c.op())));
  }

  /** Like {@link #show}, but ends the search with a reason that names the expression. */
  public Expr need(Expr e, Sign sign) {
    return show(e, sign)
        .orElseThrow(
            () ->
                new Undefined(
                    Cause.NO_FORMULA,
                    "It could not be shown that %s.",
                    premises.print(sign.statement(simplify(e)))));
  }

  /** As written: defined names stay. What is not rational is a variable of its own. */
  public Factored read(Expr e) {
    premises.problem().progress().checkCancelled();
    Factored value = read.get(e);
    if (value == null) {
      value = translate(e);
      read.put(e, value);
    }
    return value;
  }

  private Factored translate(Expr e) {
    if (Exprs.isCall(e, Op.ADD, Op.SUB, Op.NEG)) {
      return algebra.sum(
          Forms.terms(e).stream().map(t -> read(t.expr()).times(Factored.of(t.count()))).toList());
    }
    if (Forms.isProduct(e)) {
      return Forms.factors(e).stream()
          .map(f -> read(f.expr()).pow(f.count()))
          .reduce(Factored.ONE, Factored::times);
    }
    if (e instanceof Expr.Num n && n.value() != Math.PI) {
      return Factored.decimal(n.value());
    }
    return algebra.variable(variable(e));
  }

  /** The number of the variable for a name. Its value only decides how differences are turned. */
  public int variable(Expr e) {
    boolean constant = premises.parameters().containsAll(Exprs.names(e));
    return algebra.index(e, constant ? premises.value(e) : 1);
  }

  public Expr write(Factored function) {
    return typesetter.write(function);
  }

  /** As a textbook would write it. */
  public Expr simplify(Expr e) {
    return write(read(e));
  }

  /** The factor or its opposite, whichever is positive at the values that guide the search. */
  public Factored upright(Polynomial factor) {
    return algebra.factor(factor.value(algebra::value) < 0 ? factor.negate() : factor);
  }

  /** The sign of {@code 1 - exp(x)} is evident only in that form, so it is made a fact. */
  public void noteExponentials(Expr e) {
    Exprs.walk(
        e,
        part -> {
          Expr rest = Forms.minus(Expr.ONE, part);
          if (Exprs.isCall(part, Op.EXP) && !deduction.facts().containsKey(rest)) {
            tryTo(new ProofStep.Identity(rest, rest));
          }
        });
  }

  /** The sum of all rates per head at which a population loses members. */
  public Expr mostDeaths(Expr population) {
    Expr growth = simplify(premises.change(population));
    return Forms.sum(
        Exprs.names(population).stream()
            .flatMap(state -> Forms.terms(simplify(Exprs.neg(Forms.slope(growth, state)))).stream())
            .filter(term -> term.count() > 0)
            .map(Forms.Part::expr)
            .distinct()
            .toList());
  }
}

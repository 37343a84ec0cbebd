package org.epifront.analysis.internal.proof.kernel;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/**
 * What follows from some assumptions, for all real values of the names that meet them. Whatever
 * does not follow throws a {@link Rejection}. Only the check of a theorem assumes; a certificate
 * takes {@link ProofStep}s. One thread only.
 */
public final class Deduction {
  private final Set<String> names = new HashSet<>();
  private final Map<Expr, Sign> facts = new LinkedHashMap<>();
  private final Map<String, Expr> definitions = new LinkedHashMap<>();

  /** For each root that was named, something that holds all the names which it depends on. */
  private final Map<String, Expr> roots = new LinkedHashMap<>();

  /** The definitions, and the names that were solved for. */
  private final Map<String, Expr> replacements = new LinkedHashMap<>();

  private final ExactValues asWritten = new ExactValues(Map.of());
  private List<ExactValues> arithmetics = List.of(asWritten);
  private SignRules rules = new SignRules(facts, arithmetics);

  /** These names stand for any real numbers, and no step may define them. */
  public Deduction(Collection<String> free) {
    names.addAll(free);
  }

  /** For a case of its own, whose assumptions leave this deduction as it is. */
  public Deduction copy() {
    Deduction copy = new Deduction(names);
    copy.facts.putAll(facts);
    copy.definitions.putAll(definitions);
    copy.roots.putAll(roots);
    copy.replacements.putAll(replacements);
    copy.renewArithmetic();
    return copy;
  }

  /** Comparisons, or several joined by {@code and}. Their sides are assumed to be defined. */
  public Deduction assume(Expr statement) {
    names.addAll(Exprs.names(statement));
    for (Expr.Call comparison : comparisons(statement)) {
      learn(difference(comparison), Sign.of(comparison.op()));
    }
    return this;
  }

  public Deduction follow(List<ProofStep> steps) {
    steps.forEach(step -> step.takeIn(this));
    return this;
  }

  /** Rejects a statement that is neither evident nor shown by an earlier step. */
  public void require(Expr statement) {
    for (Expr.Call comparison : comparisons(statement)) {
      if (comparison.op() == Op.NE || !has(difference(comparison), Sign.of(comparison.op()))) {
        throw new Rejection("It has not been shown that " + ExprPrinter.print(comparison) + ".");
      }
    }
  }

  public void require(Expr e, Sign sign) {
    require(sign.statement(e));
  }

  /** Whether the sign is evident or was shown by an earlier step. */
  public boolean has(Expr e, Sign sign) {
    return signOf(e).implies(sign)
        || facts.entrySet().stream()
            .anyMatch(
                fact ->
                    (fact.getValue().implies(sign) && rules.areEqual(e, fact.getKey()))
                        || (fact.getValue().negate().implies(sign)
                            && rules.areEqual(Exprs.neg(e), fact.getKey())));
  }

  /** The sign that is evident, by the {@link SignRules}. */
  public Sign signOf(Expr e) {
    return rules.of(e);
  }

  /** Both must be defined. */
  public boolean areEqual(Expr a, Expr b) {
    signOf(a);
    signOf(b);
    return rules.areEqual(a, b);
  }

  /** Expressions that are all zero wherever this one is, as far as its form shows. */
  public List<Expr> vanishingWith(Expr e) {
    signOf(e);
    List<Expr> ones = rules.ones(e);
    if (!ones.isEmpty()) {
      return ones.stream().map(one -> Forms.minus(one, Expr.ONE)).toList();
    }
    if (Forms.isProduct(e)) {
      List<Expr> open =
          Forms.factors(e).stream()
              .map(Forms.Part::expr)
              .filter(f -> !signOf(f).isStrict())
              .toList();
      return open.size() == 1 ? vanishingWith(open.get(0)) : List.of(e);
    }
    return Exprs.isCall(e, Op.ADD, Op.SUB, Op.NEG) && rules.ofOperands(e) != Sign.ANY
        ? e.children().stream().flatMap(part -> vanishingWith(part).stream()).toList()
        : List.of(e);
  }

  /** Each expression whose sign was assumed or shown. */
  public Map<Expr, Sign> facts() {
    return Collections.unmodifiableMap(facts);
  }

  public boolean knows(String name) {
    return names.contains(name);
  }

  /** The expression without defined names and those that were solved for. */
  public Expr reduced(Expr e) {
    return replaced(e, replacements);
  }

  /**
   * The expression without defined names, as it must be before it is differentiated or searched for
   * states.
   *
   * @param variables the names that are no constants; a root must not depend on them
   */
  public Expr writtenOut(Expr e, Collection<String> variables) {
    Expr whole = replaced(e, definitions);
    for (String name : Exprs.names(whole)) {
      Rejection.unless(
          !roots.containsKey(name)
              || Collections.disjoint(
                  Exprs.names(writtenOut(roots.get(name), variables)), variables),
          "The root " + name + " is no constant.");
    }
    return whole;
  }

  void define(String name, Expr value) {
    Sign sign = signOf(value);
    introduce(name, value);
    definitions.put(name, value);
    replacements.put(name, value);
    renewArithmetic();
    learn(Exprs.name(name), sign);
    learnExtreme(Exprs.name(name), value, Op.MIN, Sign.NOT_POSITIVE);
    learnExtreme(Exprs.name(name), value, Op.MAX, Sign.NOT_NEGATIVE);
  }

  void nameRoot(ProofStep.Root root) {
    List<Expr> coefficients = root.coefficients();
    coefficients.forEach(this::signOf);
    Expr first = coefficients.get(0);
    Sign sign = has(first, Sign.POSITIVE) ? Sign.POSITIVE : Sign.NEGATIVE;
    require(first, sign);
    require(coefficients.get(coefficients.size() - 1), sign.negate());
    introduce(root.name(), Forms.sum(coefficients));
    roots.put(root.name(), Forms.sum(coefficients));
    learn(Exprs.name(root.name()), Sign.POSITIVE);
    learn(root.polynomial(), Sign.ZERO);
  }

  private void introduce(String name, Expr source) {
    names.addAll(Exprs.names(source));
    Rejection.unless(names.add(name), "The name " + name + " has a meaning already.");
  }

  /** A minimum is at most each of its arguments, and a maximum at least. */
  private void learnExtreme(Expr name, Expr value, Op extreme, Sign excess) {
    for (Expr argument : Exprs.isCall(value, extreme) ? value.children() : List.<Expr>of()) {
      learn(Forms.minus(name, argument), excess);
      learnExtreme(name, argument, extreme, excess);
    }
  }

  void equate(Expr left, Expr right) {
    names.addAll(Exprs.names(Forms.minus(left, right)));
    if (!areEqual(left, right)) {
      throw new Rejection(ExprPrinter.print(left) + " is not " + ExprPrinter.print(right) + ".");
    }
    learn(left, signOf(right));
  }

  void solve(Expr zero, String name) {
    require(zero, Sign.ZERO);
    names.addAll(Exprs.names(zero));
    Expr equation = reduced(zero);
    Map<String, Expr> without = Map.of(name, Expr.ZERO);
    Expr slope = Exprs.substitute(Forms.slope(equation, name), without);
    Expr rest = Exprs.substitute(equation, without);
    Rejection.unless(
        (has(slope, Sign.POSITIVE) || has(slope, Sign.NEGATIVE))
            && areEqual(equation, Forms.plus(Forms.times(slope, Exprs.name(name)), rest)),
        "The equation " + ExprPrinter.print(zero) + " = 0 cannot be solved for " + name + ".");
    replacements.put(name, Exprs.div(Exprs.neg(rest), slope));
    renewArithmetic();
  }

  private void learn(Expr e, Sign sign) {
    if (Exprs.isCall(e, Op.NEG)) {
      learn(Exprs.arg(e, 0), sign.negate());
    } else if (sign != Sign.ANY) {
      facts.merge(e, sign, Sign::and);
    }
    rules = new SignRules(facts, arithmetics);
  }

  private void renewArithmetic() {
    arithmetics =
        replacements.isEmpty()
            ? List.of(asWritten)
            : List.of(asWritten, new ExactValues(replacements));
    rules = new SignRules(facts, arithmetics);
  }

  private static Expr replaced(Expr e, Map<String, Expr> values) {
    Expr next = Exprs.substitute(e, values);
    return next.equals(e) ? e : replaced(next, values);
  }

  private static Expr difference(Expr.Call comparison) {
    return Forms.minus(comparison.arg(0), comparison.arg(1));
  }

  /** The parts of a statement that {@code and} joins. */
  public static List<Expr.Call> comparisons(Expr statement) {
    if (Exprs.isCall(statement, Op.AND)) {
      return statement.children().stream().flatMap(part -> comparisons(part).stream()).toList();
    }
    if (statement instanceof Expr.Call c && c.op().isComparison()) {
      return List.of(c);
    }
    throw new Rejection(ExprPrinter.print(statement) + " is no comparison.");
  }
}

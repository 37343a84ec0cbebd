package org.epifront.checks.internal.evidence;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;

/** What can be proved of an expression from its form, for every state. False means no proof. */
public final class SignProofs {
  private final NameResolver names;
  private final Interval times;
  private final Map<String, Interval> bounds = new HashMap<>();

  public SignProofs(ModelUnderCheck checked) {
    names = checked.names();
    times = new Interval(checked.samples().first().time(), checked.samples().end());
  }

  /** Whether sign times the expression is never negative while no compartment is. */
  public boolean isNeverNegative(int sign, Expr e) {
    Interval range = bounds(e);
    return sign > 0 ? range.low() >= 0 : range.high() <= 0;
  }

  /** A test of whether an expression is 0 whenever all the chosen states are. */
  public Predicate<Expr> vanishesWithout(IntPredicate states) {
    Map<String, Boolean> known = new HashMap<>();
    return e -> vanishes(e, states, known);
  }

  private boolean vanishes(Expr e, IntPredicate states, Map<String, Boolean> known) {
    if (e instanceof Expr.Name n) {
      Expr definition = names.definition(e);
      if (definition == null) {
        return names.state(e) >= 0 && states.test(names.state(e));
      }
      Boolean answer = known.get(n.name());
      if (answer == null) {
        answer = names.uses(e, NameResolver.STATE) && vanishes(definition, states, known);
        known.put(n.name(), answer);
      }
      return answer;
    }
    if (!(e instanceof Expr.Call c)) {
      return Exprs.is(e, 0);
    }
    Predicate<Expr> zero = part -> vanishes(part, states, known);
    return switch (c.op()) {
      // The state is usually the last factor, and the first may be a long sum.
      case MUL -> zero.test(c.arg(1)) || zero.test(c.arg(0));
      case DIV, NEG, ABS, SQRT, TANH -> zero.test(c.arg(0));
      case ADD, SUB, MIN, MAX -> zero.test(c.arg(0)) && zero.test(c.arg(1));
      case IF -> zero.test(c.arg(1)) && zero.test(c.arg(2));
      case POW -> zero.test(c.arg(0)) && bounds(c.arg(1)).low() > 0;
      default -> false;
    };
  }

  private Interval bounds(Expr e) {
    if (e instanceof Expr.Num n) {
      return Interval.between(n.value(), n.value());
    }
    if (e instanceof Expr.Name n) {
      return named(n);
    }
    if (e instanceof Expr.Lookup lookup) {
      return lookup.values().stream().map(this::bounds).reduce(Interval::hull).orElseThrow();
    }
    if (e instanceof Expr.Call c) {
      if (c.op() == Op.IF) {
        return bounds(c.arg(1)).hull(bounds(c.arg(2)));
      }
      Interval first = bounds(c.arg(0));
      return Interval.of(c.op(), first, c.op().arity() > 1 ? bounds(c.arg(1)) : first);
    }
    return e instanceof Expr.Time ? times : Interval.ALL;
  }

  private Interval named(Expr.Name name) {
    Interval known = bounds.get(name.name());
    if (known == null) {
      Expr definition = names.definition(name);
      if (definition != null) {
        known = bounds(definition);
      } else {
        known = names.uses(name, NameResolver.VARIABLE) ? Interval.ALL : Interval.NOT_NEGATIVE;
      }
      bounds.put(name.name(), known);
    }
    return known;
  }
}

package org.epifront.model.expr;

import static org.epifront.model.expr.Exprs.add;
import static org.epifront.model.expr.Exprs.call;
import static org.epifront.model.expr.Exprs.choose;
import static org.epifront.model.expr.Exprs.div;
import static org.epifront.model.expr.Exprs.is;
import static org.epifront.model.expr.Exprs.mul;
import static org.epifront.model.expr.Exprs.neg;
import static org.epifront.model.expr.Exprs.num;
import static org.epifront.model.expr.Exprs.pow;
import static org.epifront.model.expr.Exprs.sub;

import java.util.IdentityHashMap;
import java.util.function.UnaryOperator;

/**
 * Symbolic differentiation by one name, time or coordinate. Other names count as constants, so
 * inline {@code let} values first. Jumps have slope 0, and {@code abs} has slope 1 at 0, since
 * compartments approach 0 from above.
 */
public final class Derivative implements UnaryOperator<Expr> {
  private final Expr variable;
  private final IdentityHashMap<Expr, Expr> done = new IdentityHashMap<>();

  public Derivative(Expr variable) {
    this.variable = variable;
  }

  public static Expr of(Expr e, String name) {
    return new Derivative(Exprs.name(name)).apply(e);
  }

  @Override
  public Expr apply(Expr e) {
    Expr result = done.get(e);
    if (result == null) {
      if (e instanceof Expr.Call c) {
        result = c.op().isCondition() ? Expr.ZERO : ofCall(c);
      } else if (e instanceof Expr.Lookup l) {
        boolean constant = l.children().stream().allMatch(child -> is(apply(child), 0));
        result = constant ? Expr.ZERO : apply(l.asConditions());
      } else {
        result = e.equals(variable) ? Expr.ONE : Expr.ZERO;
      }
      done.put(e, result);
    }
    return result;
  }

  private Expr ofCall(Expr.Call e) {
    Expr a = e.arg(0);
    if (e.op() == Op.IF) {
      return choose(a, apply(e.arg(1)), apply(e.arg(2)));
    }
    Expr da = apply(a);
    if (e.op().arity() == 1) {
      return mul(slope(e, a), da);
    }
    Expr b = e.arg(1);
    Expr db = apply(b);
    return switch (e.op()) {
      case ADD -> add(da, db);
      case SUB -> sub(da, db);
      case MUL -> add(mul(da, b), mul(a, db));
      case DIV -> sub(div(da, b), div(mul(a, db), square(b)));
      case POW -> add(mul(mul(b, pow(a, sub(b, Expr.ONE))), da), mul(powerSlope(e, a), db));
      case MIN -> choose(call(Op.LE, a, b), da, db);
      case MAX -> choose(call(Op.GE, a, b), da, db);
      case MOD -> sub(da, mul(call(Op.FLOOR, div(a, b)), db));
      default -> throw new IllegalArgumentException("No derivative of " + e.op());
    };
  }

  private static Expr powerSlope(Expr power, Expr base) {
    return choose(call(Op.EQ, base, Expr.ZERO), Expr.ZERO, mul(power, call(Op.LOG, base)));
  }

  private static Expr slope(Expr.Call e, Expr a) {
    return switch (e.op()) {
      case NEG -> num(-1);
      case EXP -> e;
      case LOG -> div(Expr.ONE, a);
      case LOG10 -> div(num(1 / Math.log(10)), a);
      case SQRT -> div(num(0.5), e);
      case ABS -> choose(call(Op.LT, a, Expr.ZERO), num(-1), Expr.ONE);
      case SIN -> call(Op.COS, a);
      case COS -> neg(call(Op.SIN, a));
      case TAN -> add(Expr.ONE, square(e));
      case ASIN -> div(Expr.ONE, call(Op.SQRT, sub(Expr.ONE, square(a))));
      case ACOS -> div(num(-1), call(Op.SQRT, sub(Expr.ONE, square(a))));
      case ATAN -> div(Expr.ONE, add(Expr.ONE, square(a)));
      case SINH -> call(Op.COSH, a);
      case COSH -> call(Op.SINH, a);
      case TANH -> sub(Expr.ONE, square(e));
      default -> Expr.ZERO;
    };
  }

  private static Expr square(Expr a) {
    return pow(a, num(2));
  }
}

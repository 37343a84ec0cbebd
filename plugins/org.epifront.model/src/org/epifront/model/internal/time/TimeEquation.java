package org.epifront.model.internal.time;

import static org.epifront.model.expr.Exprs.add;
import static org.epifront.model.expr.Exprs.arg;
import static org.epifront.model.expr.Exprs.call;
import static org.epifront.model.expr.Exprs.div;
import static org.epifront.model.expr.Exprs.isCall;
import static org.epifront.model.expr.Exprs.mul;
import static org.epifront.model.expr.Exprs.neg;
import static org.epifront.model.expr.Exprs.num;
import static org.epifront.model.expr.Exprs.sub;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.epifront.model.Event;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.jspecify.annotations.Nullable;

/**
 * The equation {@code side = value + k*period} for whole numbers k, in which only the side uses
 * time. It is solved by undoing the operations of the side, from the outermost inwards.
 */
record TimeEquation(Model model, Expr side, Expr value, @Nullable Expr period, Expr possible) {
  /**
   * @param possible a condition on the parameters: a remainder lies between 0 and the divisor
   */
  record Roots(Event.At times, Expr possible) {}

  /** The times at which an inlined comparison has equal sides, if they are evenly spaced. */
  static Optional<Roots> solve(Model model, Expr comparison) {
    boolean fixed =
        !model.usesPosition(comparison)
            && Exprs.names(comparison).stream().allMatch(name -> model.stateIndex(name) < 0);
    Expr difference = call(Op.SUB, arg(comparison, 0), arg(comparison, 1));
    return fixed
        ? new TimeEquation(model, difference, Expr.ZERO, null, Expr.ONE).solve()
        : Optional.empty();
  }

  private Optional<Roots> solve() {
    if (side.equals(Expr.TIME)) {
      return Optional.of(
          new Roots(new Event.At(value, period == null ? null : size(period)), possible));
    }
    if (isCall(side, Op.NEG)) {
      return shifted(arg(side, 0), neg(value));
    }
    if (isCall(side, Op.SIN, Op.COS)) {
      return undoSine();
    }
    if (!isCall(side, Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.MOD)) {
      return Optional.empty();
    }
    Expr a = arg(side, 0);
    Expr b = arg(side, 1);
    if (model.usesTime(a) && model.usesTime(b)) {
      return isCall(side, Op.SUB) ? undoFraction(a, b) : Optional.empty();
    }
    return model.usesTime(a) ? undoOnLeft(a, b) : undoOnRight(a, b);
  }

  private Optional<Roots> undoOnLeft(Expr timed, Expr other) {
    if (isCall(side, Op.ADD, Op.SUB)) {
      return shifted(timed, isCall(side, Op.ADD) ? sub(value, other) : add(value, other));
    }
    if (isCall(side, Op.MUL, Op.DIV)) {
      return scaled(timed, e -> isCall(side, Op.MUL) ? div(e, other) : mul(e, other));
    }
    Expr share = div(value, other);
    Expr within = call(Op.AND, call(Op.GE, share, Expr.ZERO), call(Op.LT, share, Expr.ONE));
    boolean fixed = Exprs.names(within).isEmpty();
    return repeated(timed, value, other, fixed ? num(model.evaluate(within)) : within);
  }

  private Optional<Roots> undoOnRight(Expr other, Expr timed) {
    if (isCall(side, Op.ADD, Op.SUB)) {
      return shifted(timed, isCall(side, Op.ADD) ? sub(value, other) : sub(other, value));
    }
    return isCall(side, Op.MUL) ? scaled(timed, e -> div(e, other)) : Optional.empty();
  }

  /** The difference of a number and the whole number next to it is a remainder. */
  private Optional<Roots> undoFraction(Expr a, Expr b) {
    for (Op rounding : new Op[] {Op.FLOOR, Op.CEIL}) {
      boolean second = b.equals(call(rounding, a));
      if (second || a.equals(call(rounding, b))) {
        Expr number = second ? a : b;
        Expr rest = call(Op.MOD, number, num(rounding == Op.FLOOR ? 1 : -1));
        return shifted(rest, second ? value : neg(value));
      }
    }
    return Optional.empty();
  }

  /** A sine takes any other value at two unevenly spaced times in each period. */
  private Optional<Roots> undoSine() {
    if (!Exprs.is(value, 0) && !Exprs.is(value, 1) && !Exprs.is(value, -1)) {
      return Optional.empty();
    }
    double height = model.evaluate(value);
    double angle = isCall(side, Op.SIN) ? Math.asin(height) : Math.acos(height);
    return repeated(arg(side, 0), num(angle), num(height == 0 ? Math.PI : 2 * Math.PI), Expr.ONE);
  }

  private Optional<Roots> shifted(Expr inner, Expr other) {
    return new TimeEquation(model, inner, other, period, possible).solve();
  }

  private Optional<Roots> scaled(Expr inner, UnaryOperator<Expr> scale) {
    Expr spacing = period == null ? null : scale.apply(period);
    return new TimeEquation(model, inner, scale.apply(value), spacing, possible).solve();
  }

  private Optional<Roots> repeated(Expr inner, Expr first, Expr spacing, Expr condition) {
    return period == null
        ? new TimeEquation(model, inner, first, spacing, condition).solve()
        : Optional.empty();
  }

  private Expr size(Expr e) {
    return model.evaluate(e) < 0 ? neg(e) : e;
  }
}

package org.epifront.model.internal.time;

import static org.epifront.model.expr.Exprs.add;
import static org.epifront.model.expr.Exprs.arg;
import static org.epifront.model.expr.Exprs.call;
import static org.epifront.model.expr.Exprs.div;
import static org.epifront.model.expr.Exprs.isCall;
import static org.epifront.model.expr.Exprs.mul;
import static org.epifront.model.expr.Exprs.num;
import static org.epifront.model.expr.Exprs.sub;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.epifront.model.Event;
import org.epifront.model.Model;
import org.epifront.model.expr.Derivative;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.expr.Tape;

/**
 * The equalities with time in a condition, such as {@code mod(t, 7) == 0}. Rounding decides whether
 * a solver ever sees one hold, so each is solved for its times instead. The expressions are
 * inlined.
 *
 * @param times when some equality holds; one with a period repeats backwards in time too
 * @param during the condition at one of those times
 * @param between the condition at all other times
 * @param unsolved the equalities that hold at unknown instants, or never
 */
public record Instants(List<Event.At> times, Expr during, Expr between, List<Expr> unsolved) {
  /** Closer times, as a share of their size, differ by the rounding of a period alone. */
  public static final double SAME_TIME = 1e-13;

  /** A time that no model singles out. */
  private static final double ANY_TIME = 1.2345678901;

  public static Instants of(Model model, Expr condition) {
    Expr inlined = Exprs.rewrite(model.inline(condition), e -> asEquality(model, e));
    Map<Expr, TimeEquation.Roots> solved = new LinkedHashMap<>();
    List<Expr> unsolved = new ArrayList<>();
    Exprs.walk(
        inlined,
        e -> {
          if (isInstant(model, e)) {
            Optional<TimeEquation.Roots> roots = TimeEquation.solve(model, e);
            roots.ifPresent(found -> solved.put(e, found));
            if (roots.isEmpty() || model.evaluate(roots.get().possible()) == 0) {
              unsolved.add(e);
            }
          }
        });
    return new Instants(
        solved.values().stream().map(TimeEquation.Roots::times).distinct().toList(),
        replace(
            inlined, solved, roots -> fold(call(Op.AND, roots.possible(), isNow(roots.times())))),
        replace(inlined, solved, roots -> Expr.ZERO),
        List.copyOf(unsolved));
  }

  /**
   * Whether an inlined expression is an {@code ==} or {@code !=} whose sides keep moving past each
   * other as time passes. {@code floor(t) == 30} and {@code max(t - 30, 0) == 0} hold for a while.
   */
  public static boolean isInstant(Model model, Expr e) {
    if (!comparesTime(model, e) || mayRest(model, e)) {
      return false;
    }
    Expr slope = new Derivative(Expr.TIME).apply(sub(arg(e, 0), arg(e, 1)));
    return Tape.valueOf(slope, leaf -> anyValue(model, leaf)) != 0;
  }

  /** {@code mod(t, 7) <= 0} and {@code t >= 3 and t <= 3} are equalities in other words. */
  static Expr asEquality(Model model, Expr e) {
    if (!Exprs.isCondition(e) || !model.usesTime(e)) {
      return e;
    }
    if (isCall(e, Op.LE, Op.GT)
        && isCall(arg(e, 0), Op.MOD)
        && Exprs.is(arg(e, 1), 0)
        && model.evaluate(arg(arg(e, 0), 1)) > 0) {
      return new Expr.Call(isCall(e, Op.LE) ? Op.EQ : Op.NE, e.children());
    }
    if (isCall(e, Op.AND) && isCall(arg(e, 0), Op.LE, Op.GE)) {
      List<Expr> sides = arg(e, 0).children();
      Op opposite = isCall(arg(e, 0), Op.LE) ? Op.GE : Op.LE;
      return arg(e, 1).equals(new Expr.Call(opposite, sides)) ? new Expr.Call(Op.EQ, sides) : e;
    }
    return e;
  }

  static boolean comparesTime(Model model, Expr e) {
    return isCall(e, Op.EQ, Op.NE) && model.usesTime(e);
  }

  private static double anyValue(Model model, Expr leaf) {
    String name = Exprs.nameOf(leaf);
    return name == null || model.stateIndex(name) >= 0 ? ANY_TIME : model.evaluate(leaf);
  }

  /** Whether time passes through a function that is flat in some places and not in others. */
  private static boolean mayRest(Model model, Expr root) {
    boolean[] found = {false};
    Exprs.walk(
        root,
        e ->
            found[0] |=
                (e instanceof Expr.Lookup || isCall(e, Op.MIN, Op.MAX, Op.IF))
                    && model.usesTime(e)
                    && !Exprs.is(new Derivative(Expr.TIME).apply(e), 0));
    return found[0];
  }

  /** The condition that t is one of these times. */
  static Expr isNow(Event.At at) {
    Expr gap = sub(Expr.TIME, at.time());
    Expr size = add(call(Op.ABS, Expr.TIME), call(Op.ABS, at.time()));
    Expr period = at.period();
    if (period != null) {
      gap = sub(gap, mul(period, call(Op.FLOOR, add(div(gap, period), num(0.5)))));
    }
    return call(Op.LE, call(Op.ABS, gap), mul(num(SAME_TIME), size));
  }

  private static Expr replace(
      Expr condition,
      Map<Expr, TimeEquation.Roots> solved,
      Function<TimeEquation.Roots, Expr> holds) {
    return solved.isEmpty()
        ? condition
        : Exprs.rewrite(
            condition,
            e -> {
              TimeEquation.Roots roots = solved.get(e);
              return roots == null ? fold(e) : asWritten(e, holds.apply(roots));
            });
  }

  /** The value of an {@code ==} or a {@code !=}, given the condition that its sides are equal. */
  static Expr asWritten(Expr comparison, Expr equal) {
    return isCall(comparison, Op.EQ) ? equal : fold(call(Op.NOT, equal));
  }

  /** Takes a truth value that is known out of the logic or the {@code if} around it. */
  public static Expr fold(Expr e) {
    if (isCall(e, Op.NOT, Op.IF) && arg(e, 0) instanceof Expr.Num known) {
      boolean holds = known.value() != 0;
      return isCall(e, Op.NOT) ? num(holds ? 0 : 1) : arg(e, holds ? 1 : 2);
    }
    for (int i = 0; i < 2 && isCall(e, Op.AND, Op.OR); i++) {
      if (arg(e, i) instanceof Expr.Num known) {
        boolean holds = known.value() != 0;
        return holds == isCall(e, Op.OR) ? num(holds ? 1 : 0) : arg(e, 1 - i);
      }
    }
    return e;
  }
}

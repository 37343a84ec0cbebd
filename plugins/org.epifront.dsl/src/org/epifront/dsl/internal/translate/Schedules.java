package org.epifront.dsl.internal.translate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.epifront.dsl.epi.Expression;
import org.epifront.dsl.epi.FunctionCall;
import org.epifront.dsl.epi.Knot;
import org.epifront.dsl.epi.Table;
import org.epifront.model.Limits;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.io.Numbers;

/** Translates {@code steps(t, 0: a, 30: b)} and {@code interpolate(t, data("f.csv", "column"))}. */
final class Schedules {
  /** Times that use parameters, whose order shows only once the model has values. */
  private record Unchecked(List<Expr> times, FunctionCall call) {}

  private final Context context;
  private final DataFiles tables;
  private final BiFunction<Expression, IndexScope, Expr> parts;
  private final Set<Unchecked> unchecked = new LinkedHashSet<>();

  Schedules(Context context, DataFiles tables, BiFunction<Expression, IndexScope, Expr> parts) {
    this.context = context;
    this.tables = tables;
    this.parts = parts;
  }

  Expr translate(FunctionCall call, IndexScope scope, boolean linear) {
    List<Expression> arguments = call.getArguments();
    if (arguments.size() == 2 && arguments.get(1) instanceof Table table) {
      return tables.schedule(table, parts.apply(arguments.get(0), scope), linear);
    }
    if (arguments.size() < 2
        || arguments.get(0) instanceof Knot
        || !arguments.stream().skip(1).allMatch(Knot.class::isInstance)) {
      return malformed(call);
    }
    int errors = context.faults.errorCount();
    Expr argument = parts.apply(arguments.get(0), scope);
    List<Expr> times = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    for (Expression each : arguments.subList(1, arguments.size())) {
      times.add(parts.apply(((Knot) each).getAt(), scope));
      values.add(parts.apply(((Knot) each).getValue(), scope));
    }
    if (context.faults.errorCount() > errors) {
      return Context.UNREADABLE;
    }
    List<Double> knots = new ArrayList<>();
    if (times.stream().anyMatch(time -> Dependencies.ownDepth(time) > Limits.DEPTH)) {
      return context.error("too-large", Dependencies.TOO_DEEP, call);
    }
    times.forEach(time -> LiteralValues.valueOf(time).ifPresent(knots::add));
    if (knots.size() < times.size()) {
      unchecked.add(new Unchecked(times, call));
      return conditions(arguments, scope, linear);
    }
    return rises(knots, call, true)
        ? new Expr.Lookup(argument, knots, values, linear)
        : Context.UNREADABLE;
  }

  /** Checks the order of the times that use parameters. */
  void checkOrder(Model model) {
    for (Unchecked schedule : unchecked) {
      rises(schedule.times().stream().map(model::evaluate).toList(), schedule.call(), false);
    }
  }

  private Expr malformed(FunctionCall call) {

    long bare = call.getArguments().stream().filter(each -> !(each instanceof Knot)).count();
    if (context.blamesCommas(call, bare - 1)) {
      return Context.UNREADABLE;
    }
    String name = call.getFunction();
    return context.error(
        "bad-schedule",
        "The form is `%s(t, 0: a, 30: b)`, or `%s(t, data(\"file.csv\", \"column\"))`."
            .formatted(name, name),
        context.nameSpan(call));
  }

  /** Times that use parameters may coincide, and the checks say if one is not finite. */
  private boolean rises(List<Double> knots, FunctionCall call, boolean literal) {
    for (int i = 0; i < knots.size(); i++) {
      Expression time = ((Knot) call.getArguments().get(i + 1)).getAt();

      if (!Double.isFinite(knots.get(i))) {
        if (literal) {
          context.error("bad-schedule", "The times of a schedule must be finite.", time);
        }
        return false;
      }
      if (i > 0 && (literal ? knots.get(i) <= knots.get(i - 1) : knots.get(i) < knots.get(i - 1))) {
        context.error(
            "bad-schedule",
            "The times of a schedule must increase, but %s follows %s."
                .formatted(Numbers.readable(knots.get(i)), Numbers.readable(knots.get(i - 1))),
            time);
        return false;
      }
    }
    return true;
  }

  /**
   * The schedule as nested conditions, so that its times can be fitted and swept. Each use of a
   * part is made anew, so that it is counted.
   */
  private Expr conditions(List<Expression> arguments, IndexScope scope, boolean linear) {
    Supplier<Expr> argument = () -> parts.apply(arguments.get(0), scope);
    IntFunction<Expr> time = i -> parts.apply(((Knot) arguments.get(i)).getAt(), scope);
    IntFunction<Expr> value = i -> parts.apply(((Knot) arguments.get(i)).getValue(), scope);
    Expr result = value.apply(arguments.size() - 1);
    for (int i = arguments.size() - 1; i > (linear ? 0 : 1); i--) {
      Expr before = value.apply(Math.max(i - 1, 1));
      if (linear && i > 1) {
        Expr gone = Exprs.sub(argument.get(), time.apply(i - 1));
        Expr share = Exprs.div(gone, Exprs.sub(time.apply(i), time.apply(i - 1)));
        before = Exprs.add(before, Exprs.mul(Exprs.sub(value.apply(i), value.apply(i - 1)), share));
      }
      result = Exprs.call(Op.IF, Exprs.call(Op.LT, argument.get(), time.apply(i)), before, result);
    }
    return result;
  }
}

package org.epifront.dsl.internal.translate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.eclipse.emf.ecore.EObject;
import org.epifront.dsl.epi.Expression;
import org.epifront.dsl.epi.FunctionCall;
import org.epifront.dsl.epi.Knot;
import org.epifront.dsl.epi.Reference;
import org.epifront.dsl.epi.Table;
import org.epifront.dsl.internal.lexer.Token;
import org.epifront.dsl.internal.syntax.DecimalCommas;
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
  private final Tables tables;
  private final BiFunction<Expression, Scope, Expr> parts;
  private final Map<FunctionCall, Unchecked> unchecked = new LinkedHashMap<>();

  Schedules(Context context, Tables tables, BiFunction<Expression, Scope, Expr> parts) {
    this.context = context;
    this.tables = tables;
    this.parts = parts;
  }

  Expr translate(FunctionCall call, Scope scope, boolean linear) {
    List<Expression> arguments = call.getArguments();
    if (arguments.size() == 2 && arguments.get(1) instanceof Table table) {
      return tables.schedule(table, parts.apply(arguments.get(0), scope), linear);
    }
    if (arguments.size() < 2
        || arguments.get(0) instanceof Knot
        || !arguments.stream().skip(1).allMatch(Knot.class::isInstance)) {
      return malformed(call);
    }
    Expr argument = parts.apply(arguments.get(0), scope);
    List<Expr> times = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    for (Expression each : arguments.subList(1, arguments.size())) {
      times.add(parts.apply(((Knot) each).getAt(), scope));
      values.add(parts.apply(((Knot) each).getValue(), scope));
    }
    List<Double> knots = new ArrayList<>();
    times.stream()
        .filter(time -> Dependencies.ownDepth(time) <= Limits.DEPTH)
        .forEach(time -> Functions.constant(time).ifPresent(knots::add));
    if (knots.size() < times.size()) {
      unchecked.putIfAbsent(call, new Unchecked(times, call));
      return conditions(argument, times, values, linear);
    }
    return rises(knots, call)
        ? new Expr.Lookup(argument, knots, values, linear)
        : context.consequence();
  }

  /** Checks the order of the times that use parameters. */
  void checkOrder(Model model) {
    for (Unchecked schedule : unchecked.values()) {
      rises(schedule.times().stream().map(model::evaluate).toList(), schedule.call());
    }
  }

  private Expr malformed(FunctionCall call) {
    List<Token> tokens = context.tree.tokensOf(call);
    List<Integer> commas = DecimalCommas.in(tokens);
    long bare = call.getArguments().stream().filter(each -> !(each instanceof Knot)).count();
    if (!commas.isEmpty() && commas.size() == bare - 1) {
      context.faults.add(DecimalCommas.report(tokens, commas));
    } else {
      String name = call.getFunction();
      context.faults.error(
          "bad-schedule",
          "The form is `%s(t, 0: a, 30: b)`, or `%s(t, data(\"file.csv\", \"column\"))`."
              .formatted(name, name),
          context.nameSpan(call));
    }
    return Context.UNREADABLE;
  }

  private boolean rises(List<Double> knots, FunctionCall call) {
    for (int i = 0; i < knots.size(); i++) {
      Expression time = ((Knot) call.getArguments().get(i + 1)).getAt();
      boolean named = time instanceof Reference || unchecked.containsKey(call);
      if (!Double.isFinite(knots.get(i))) {
        if (!named && !containsReference(time)) {
          context.error("bad-schedule", "The times of a schedule must be finite.", time);
        }
        return false;
      }
      if (i > 0 && knots.get(i) <= knots.get(i - 1)) {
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

  private static boolean containsReference(EObject element) {
    return element instanceof Reference
        || element.eContents().stream().anyMatch(Schedules::containsReference);
  }

  /** The schedule as nested conditions, so that its times can be fitted and swept. */
  private static Expr conditions(
      Expr argument, List<Expr> times, List<Expr> values, boolean linear) {
    Expr result = values.get(values.size() - 1);
    for (int i = times.size() - 1; i >= (linear ? 0 : 1); i--) {
      Expr before = values.get(Math.max(i - 1, 0));
      if (linear && i > 0) {
        Expr share =
            Exprs.div(
                Exprs.sub(argument, times.get(i - 1)), Exprs.sub(times.get(i), times.get(i - 1)));
        before = Exprs.add(before, Exprs.mul(Exprs.sub(values.get(i), before), share));
      }
      result = Exprs.call(Op.IF, Exprs.call(Op.LT, argument, times.get(i)), before, result);
    }
    return result;
  }
}

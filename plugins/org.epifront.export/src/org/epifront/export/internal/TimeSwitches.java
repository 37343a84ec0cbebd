package org.epifront.export.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.model.Event;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.function.FunctionTable;

/**
 * Finds what makes a rate jump or bend at some time, whatever the states are, so that an exported
 * program can locate it and stop its solver there.
 */
public final class TimeSwitches {
  private TimeSwitches() {}

  /** For scripts: the times of the schedules. */
  static double[] knots(Model model) {
    return nodes(model, model.rates())
        .flatMap(e -> e instanceof Expr.Lookup l && isOfTime(l) ? l.knots().stream() : Stream.of())
        .mapToDouble(Double::doubleValue)
        .sorted()
        .distinct()
        .toArray();
  }

  /** For scripts: conditions whose truth changes at the other switches. */
  static List<Expr> conditions(Model model) {
    return ofTimeAlone(model, nodes(model, model.rates()).flatMap(TimeSwitches::tests));
  }

  /**
   * For Java: functions whose value changes at each switch, of a rate or of an event's condition.
   */
  public static List<Expr> pieces(Model model) {
    List<Expr> watched = new ArrayList<>(model.rates());
    for (Event event : model.events()) {
      watched.addAll(event.trigger().match(at -> List.of(), Event.When::expressions));
    }
    return ofTimeAlone(model, nodes(model, watched).flatMap(TimeSwitches::piece));
  }

  /** An event that does not repeat has an infinite period. */
  public static List<Expr> timeAndPeriod(Event.At at) {
    return List.of(
        at.time(), at.period() == null ? Exprs.num(Double.POSITIVE_INFINITY) : at.period());
  }

  private static Stream<Expr> tests(Expr e) {
    if (e instanceof Expr.Lookup l && !isOfTime(l)) {
      return l.knots().stream().map(knot -> Exprs.call(Op.LT, l.argument(), Exprs.num(knot)));
    }
    if (!(e instanceof Expr.Call call)) {
      return Stream.of();
    }
    return switch (FunctionTable.breaks(call.op())) {
      case NONE -> Stream.of();
      case KINK_AT_EQUALITY, JUMP_AT_EQUALITY -> Stream.of(isBelow(call));
      case JUMPS_AT_WHOLE_NUMBERS ->
          Stream.of(Exprs.call(Op.LT, Exprs.call(Op.MOD, quotient(call), Exprs.num(2)), Expr.ONE));
    };
  }

  private static Stream<Expr> piece(Expr e) {
    if (e instanceof Expr.Lookup l) {
      List<Double> knots = new ArrayList<>(l.knots());
      knots.add(0, Math.nextDown(knots.get(0)));
      List<Expr> numbers = IntStream.range(0, knots.size()).mapToObj(Exprs::num).toList();
      return Stream.of(new Expr.Lookup(l.argument(), knots, numbers, false));
    }
    if (!(e instanceof Expr.Call call)) {
      return Stream.of();
    }
    boolean unary = call.op().arity() == 1;
    return switch (FunctionTable.breaks(call.op())) {
      case NONE -> Stream.of();
      case JUMP_AT_EQUALITY -> Stream.of(e);
      case KINK_AT_EQUALITY -> unary ? Stream.of(isBelow(call)) : Stream.of();
      case JUMPS_AT_WHOLE_NUMBERS -> Stream.of(unary ? e : Exprs.call(Op.FLOOR, quotient(call)));
    };
  }

  private static boolean isOfTime(Expr.Lookup schedule) {
    return schedule.argument() instanceof Expr.Time;
  }

  private static Expr isBelow(Expr.Call call) {
    return Exprs.call(Op.LT, call.arg(0), FunctionTable.threshold(call));
  }

  private static Expr quotient(Expr.Call call) {
    return call.op().arity() == 1 ? call.arg(0) : Exprs.div(call.arg(0), call.arg(1));
  }

  /** The parts of those expressions that use time. An equality holds for an instant only. */
  private static Stream<Expr> nodes(Model model, List<Expr> expressions) {
    Stream.Builder<Expr> nodes = Stream.builder();
    expressions.stream().filter(model::usesTime).forEach(e -> Exprs.walk(model.inline(e), nodes));
    return nodes.build().filter(e -> !Exprs.isCall(e, Op.EQ, Op.NE));
  }

  private static List<Expr> ofTimeAlone(Model model, Stream<Expr> candidates) {
    return candidates
        .filter(model::usesTime)
        .filter(e -> Exprs.names(e).stream().allMatch(name -> model.stateIndex(name) < 0))
        .distinct()
        .toList();
  }
}

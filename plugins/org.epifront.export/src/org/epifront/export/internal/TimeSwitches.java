package org.epifront.export.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.function.FunctionTable;

/**
 * Finds what makes a rate jump or bend at some time, whatever the states are. Each is given as a
 * condition on time whose truth changes there, so that a script can locate it and stop its solver.
 */
public final class TimeSwitches {
  private final Model model;
  private final Set<Expr> conditions = new LinkedHashSet<>();
  private final NavigableSet<Double> knots = new TreeSet<>();

  TimeSwitches(Model model) {
    this.model = model;
    if (model.dependsOnTime()) {
      for (Expr rate : model.rates()) {
        if (model.usesTime(rate)) {
          Exprs.walk(model.inline(rate), this::visit);
        }
      }
    }
  }

  List<Expr> conditions() {
    return List.copyOf(conditions);
  }

  /** The times of the schedules. */
  double[] knots() {
    return knots.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private void visit(Expr e) {
    if (e instanceof Expr.Lookup lookup && lookup.argument() instanceof Expr.Time) {
      knots.addAll(lookup.knots());
    } else if (e instanceof Expr.Lookup lookup) {
      lookup.knots().forEach(knot -> add(lookup.argument(), Exprs.num(knot)));
    } else if (e instanceof Expr.Call c && !Exprs.isCall(c, Op.EQ, Op.NE)) {
      watch(c);
    }
  }

  private void watch(Expr.Call c) {
    List<Expr> sides =
        switch (FunctionTable.breaks(c.op())) {
          case NONE -> List.of();
          case KINK_AT_EQUALITY, JUMP_AT_EQUALITY -> List.of(c.arg(0), FunctionTable.threshold(c));
          case JUMPS_AT_WHOLE_NUMBERS ->
              List.of(
                  Exprs.call(
                      Op.MOD,
                      c.op().arity() == 1 ? c.arg(0) : Exprs.div(c.arg(0), c.arg(1)),
                      Exprs.num(2)),
                  Expr.ONE);
        };
    if (!sides.isEmpty()) {
      add(sides.get(0), sides.get(1));
    }
  }

  private void add(Expr a, Expr b) {
    Expr condition = Exprs.call(Op.LT, a, b);
    if (isOfTimeAlone(model, condition)) {
      conditions.add(condition);
    }
  }

  public static boolean isOfTimeAlone(Model model, Expr e) {
    return model.usesTime(e)
        && Exprs.names(e).stream().allMatch(name -> model.stateIndex(name) < 0);
  }
}

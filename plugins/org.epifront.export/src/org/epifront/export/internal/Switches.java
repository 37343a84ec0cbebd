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

/**
 * Finds what makes a rate jump or bend at some time, whatever the states are. Each is given as a
 * condition on time whose truth changes there, so that a script can locate it and stop its solver.
 */
final class Switches {
  private final Model model;
  private final Set<Expr> conditions = new LinkedHashSet<>();
  private final NavigableSet<Double> knots = new TreeSet<>();

  Switches(Model model) {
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
    } else if (e instanceof Expr.Call c) {
      switch (c.op()) {
        case LT, LE, GT, GE, MIN, MAX -> add(c.arg(0), c.arg(1));
        case ABS, SIGN -> add(c.arg(0), Expr.ZERO);
        case FLOOR, CEIL -> addWholeNumbers(c.arg(0));
        case MOD -> addWholeNumbers(Exprs.div(c.arg(0), c.arg(1)));
        default -> {}
      }
    }
  }

  private void addWholeNumbers(Expr e) {
    add(Exprs.call(Op.MOD, e, Exprs.num(2)), Expr.ONE);
  }

  private void add(Expr a, Expr b) {
    Expr condition = Exprs.call(Op.LT, a, b);
    if (model.usesTime(condition)
        && Exprs.names(condition).stream().allMatch(name -> model.stateIndex(name) < 0)) {
      conditions.add(condition);
    }
  }
}

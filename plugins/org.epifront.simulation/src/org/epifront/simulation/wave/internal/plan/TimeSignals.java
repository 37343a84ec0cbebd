package org.epifront.simulation.wave.internal.plan;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.epifront.model.Model;
import org.epifront.model.expr.Derivative;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.uses.Uses;
import org.epifront.simulation.wave.Grid;

/**
 * The functions of time alone that drive the rates, each freed from the states and the position
 * around it, so that its shape can be studied before a run.
 */
final class TimeSignals {
  private static final int LOCAL = Uses.STATE | Uses.POSITION;

  private final Grid grid;
  private final Uses uses;
  private final Derivative byTime = new Derivative(Expr.TIME);
  private final Set<Expr> seen = new HashSet<>();
  private final Set<Expr> fixed = new LinkedHashSet<>();
  private final Set<Expr> passing = new LinkedHashSet<>();

  TimeSignals(Model model, Grid grid) {
    this.grid = grid;
    uses = new Uses(name -> model.stateIndex(name.name()) >= 0 ? Uses.STATE : 0);
    model.rates().forEach(rate -> collect(model.inline(rate)));
  }

  /** Those whose features come at the same time everywhere. */
  List<Expr> fixed() {
    return List.copyOf(fixed);
  }

  /** Those that travel, such as a function of {@code x - c*t}, as seen from the grid's centre. */
  List<Expr> passing() {
    return List.copyOf(passing);
  }

  private void collect(Expr e) {
    if (!uses.any(e, Uses.TIME) || !seen.add(e)) {
      return;
    }
    if (!uses.any(e, LOCAL)) {
      fixed.add(e);
    } else if (isSeparable(e)) {
      e.children().forEach(this::collect);
    } else if (Exprs.isCall(e, Op.IF) && !travels(Exprs.arg(e, 0))) {
      e.children().subList(1, 3).forEach(this::collect);
    } else if (travels(e)) {
      passing.add(Exprs.rewrite(e, this::atCentre));
    } else {
      fixed.add(freed(e, false));
    }
  }

  private boolean isSeparable(Expr e) {
    return Exprs.isCall(e, Op.ADD, Op.SUB, Op.NEG, Op.MUL)
        || (Exprs.isCall(e, Op.DIV) && !uses.any(Exprs.arg(e, 1), Uses.TIME));
  }

  /** Whether the position shifts the time: it is added to a multiple of it, or compared with it. */
  private boolean travels(Expr e) {
    if (!uses.any(e, Uses.TIME) || !uses.any(e, Uses.POSITION)) {
      return false;
    }
    boolean shifts =
        Exprs.isCall(e, Op.ADD, Op.SUB, Op.LT, Op.LE, Op.GT, Op.GE)
            && e.children().stream().noneMatch(part -> uses.any(byTime.apply(part), Uses.TIME))
            && e.children().stream().anyMatch(part -> !Exprs.is(byTime.apply(part), 0));
    return shifts || e.children().stream().anyMatch(this::travels);
  }

  private Expr atCentre(Expr e) {
    if (e instanceof Expr.Coordinate c && c.axis() < grid.dimensions()) {
      return Exprs.num((grid.axis(c.axis()).from() + grid.axis(c.axis()).to()) / 2);
    }
    return e instanceof Expr.Name && uses.any(e, Uses.STATE) ? Expr.ONE : e;
  }

  /** A distance that is added counts as 0, the heart of a source; anything else local as 1. */
  private Expr freed(Expr e, boolean added) {
    if (!uses.any(e, LOCAL)) {
      return e;
    }
    if (!uses.any(e, Uses.TIME)) {
      return added && !uses.any(e, Uses.STATE) ? Expr.ZERO : Expr.ONE;
    }
    boolean sum = Exprs.isCall(e, Op.ADD, Op.SUB);
    return Exprs.withChildren(e, e.children().stream().map(part -> freed(part, sum)).toList());
  }
}

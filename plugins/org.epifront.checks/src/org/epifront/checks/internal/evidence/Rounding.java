package org.epifront.checks.internal.evidence;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epifront.model.expr.Expr;

/** Tells a value that is really negative from a difference that should be 0. */
public final class Rounding {
  private static final double RELATIVE = 1e-13;

  private Rounding() {}

  /** A generous bound on the rounding error of a value. */
  public static double error(SamplePoint point, Expr e) {
    return RELATIVE * size(point, e, new HashMap<>());
  }

  /** The value that it would have if nothing in it cancelled. */
  private static double size(SamplePoint point, Expr e, Map<String, Double> known) {
    if (e instanceof Expr.Name n) {
      Double size = known.get(n.name());
      if (size == null) {
        known.put(n.name(), Math.abs(point.value(e)));
        List<Expr> sources = point.sources(e);
        size = sources.isEmpty() ? Math.abs(point.value(e)) : size(point, sources.get(0), known);
        known.put(n.name(), size);
      }
      return size;
    }
    if (!(e instanceof Expr.Call c)) {
      return Math.abs(point.value(e));
    }
    return switch (c.op()) {
      case ADD, SUB -> size(point, c.arg(0), known) + size(point, c.arg(1), known);
      case MUL -> size(point, c.arg(0), known) * size(point, c.arg(1), known);
      case DIV -> size(point, c.arg(0), known) / Math.abs(point.value(c.arg(1)));
      case NEG, IF -> size(point, point.sources(e).get(0), known);
      case SIN, COS -> 1;
      default -> Math.abs(point.value(e));
    };
  }
}

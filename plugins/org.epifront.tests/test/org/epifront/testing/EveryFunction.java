package org.epifront.testing;

import java.util.List;
import org.epifront.model.expr.Op;
import org.epifront.model.internal.function.FunctionTable;

/** A model that has each function of the table, so that a new one is tested wherever this is. */
public final class EveryFunction {
  /** Over this time the state {@code v}, which comes first, stays between 0 and 1. */
  public static final String TIME = "0 .. 0.8 every 0.1";

  private EveryFunction() {}

  /** After {@code v}, the integral of each function, of an argument with both signs if it can. */
  public static String text() {
    var text = new StringBuilder("model M variables v v' = 1 initial v = 0.137\n");
    List<Op> functions = FunctionTable.functions();
    for (Op op : functions) {
      boolean wide = Double.isFinite(op.apply(-1.5, 1, 0)) && Double.isFinite(op.apply(1.5, 1, 0));
      String arguments = (wide ? "3*v - 1.5" : "v") + (op.arity() == 2 ? ", -0.43" : "");
      text.append("variables f%1$s f%1$s' = %1$s(%2$s)\n".formatted(op.symbol(), arguments));
    }
    return text.toString();
  }

  /** The same with the simulation {@code s}. */
  public static String withSimulation() {
    return text() + "simulation s { time " + TIME + " }";
  }
}

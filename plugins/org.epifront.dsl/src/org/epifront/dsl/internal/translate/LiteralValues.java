package org.epifront.dsl.internal.translate;

import java.util.OptionalDouble;
import org.epifront.model.expr.Expr;

/** Evaluates what needs no model. */
final class LiteralValues {
  private LiteralValues() {}

  /** The value of an expression that has no names in it. */
  static OptionalDouble valueOf(Expr e) {
    if (e instanceof Expr.Num number) {
      return OptionalDouble.of(number.value());
    }
    if (!(e instanceof Expr.Call call)) {
      return OptionalDouble.empty();
    }
    double[] values = new double[3];
    for (int i = 0; i < call.op().arity(); i++) {
      OptionalDouble value = valueOf(call.arg(i));
      if (value.isEmpty()) {
        return value;
      }
      values[i] = value.getAsDouble();
    }
    return OptionalDouble.of(call.op().apply(values[0], values[1], values[2]));
  }
}

package org.epifront.model.expr;

import org.epifront.model.internal.function.FunctionTable;

/** The partial derivatives of each operation, as numbers. They agree with {@link Derivative}. */
final class Slopes {
  private Slopes() {}

  /** By the first argument of an operation of one or two arguments whose value is {@code v}. */
  static double first(Op op, double a, double b, double v) {
    return switch (op) {
      case ADD, SUB -> 1;
      case MUL -> b;
      case DIV -> 1 / b;
      case POW -> b == 0 ? 0 : b * Math.pow(a, b - 1);
      case NEG -> -1;
      default -> op.isCondition() ? 0 : FunctionTable.of(op).slope(0, a, b, v);
    };
  }

  /** By the second argument. */
  static double second(Op op, double a, double b, double v) {
    return switch (op) {
      case ADD -> 1;
      case SUB -> -1;
      case MUL -> a;
      case DIV -> -v / b;
      case POW -> a == 0 ? 0 : v * Math.log(a);
      default -> op.isCondition() ? 0 : FunctionTable.of(op).slope(1, a, b, v);
    };
  }
}

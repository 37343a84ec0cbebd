package org.epifront.model.expr;

/** The partial derivatives of each operation, as numbers. They agree with {@link Derivative}. */
final class Slopes {
  private Slopes() {}

  /** By the first argument of an operation of one or two arguments whose value is {@code v}. */
  static double first(Op op, double a, double b, double v) {
    return switch (op) {
      case ADD, SUB, MOD -> 1;
      case MUL -> b;
      case DIV -> 1 / b;
      case POW -> b == 0 ? 0 : b * Math.pow(a, b - 1);
      case NEG -> -1;
      case MIN -> a <= b ? 1 : 0;
      case MAX -> a >= b ? 1 : 0;
      case EXP -> v;
      case LOG -> 1 / a;
      case LOG10 -> 1 / (a * Math.log(10));
      case SQRT -> 0.5 / v;
      case ABS -> a < 0 ? -1 : 1;
      case SIN -> Math.cos(a);
      case COS -> -Math.sin(a);
      case TAN -> 1 + v * v;
      case ASIN -> 1 / Math.sqrt(1 - a * a);
      case ACOS -> -1 / Math.sqrt(1 - a * a);
      case ATAN -> 1 / (1 + a * a);
      case SINH -> Math.cosh(a);
      case COSH -> Math.sinh(a);
      case TANH -> 1 - v * v;
      default -> 0;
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
      case MIN -> a <= b ? 0 : 1;
      case MAX -> a >= b ? 0 : 1;
      case MOD -> -Math.floor(a / b);
      default -> 0;
    };
  }
}

package org.epifront.model.expr;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The partial derivatives of each operation, as numbers. They agree with {@link Derivative}. */
final class Slopes {
  /** Two for each function, made on first use. Threads may race, since a tape is immutable. */
  private static final @Nullable Tape[] TAPES = new Tape[2 * Op.values().length];

  private Slopes() {}

  /** By the first argument of an operation of one or two arguments whose value is {@code v}. */
  static double first(Op op, double a, double b, double v) {
    return switch (op) {
      case ADD, SUB -> 1;
      case MUL -> b;
      case DIV -> 1 / b;
      case POW -> b == 0 ? 0 : b * Math.pow(a, b - 1);
      case NEG -> -1;
      // The functions that rates use most would cost several times as much from the table.
      case EXP -> v;
      case LOG -> 1 / a;
      case SQRT -> 0.5 / v;
      default -> op.isCondition() ? 0 : ofFunction(op, 0, a, b, v);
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
      default -> op.isCondition() ? 0 : ofFunction(op, 1, a, b, v);
    };
  }

  /** Evaluates the table's symbolic derivative. */
  private static double ofFunction(Op op, int argument, double a, double b, double v) {
    Tape tape = TAPES[2 * op.ordinal() + argument];
    if (tape == null) {
      List<Expr> names = List.of(Exprs.name("a"), Exprs.name("b"));
      var call = new Expr.Call(op, names.subList(0, op.arity()));
      Expr slope = new Derivative(names.get(argument)).apply(call);
      tape = Tape.of(List.of(names.get(0), names.get(1), call), List.of(slope));
      TAPES[2 * op.ordinal() + argument] = tape;
    }
    double[] work = tape.newWork();
    work[0] = a;
    work[1] = b;
    work[2] = v;
    tape.evaluate(work);
    return tape.output(work, 0);
  }
}

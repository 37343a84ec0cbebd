package org.epifront.model.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DerivativeTest {
  private static final Expr A = Exprs.name("a");
  private static final Expr B = Exprs.name("b");

  @ParameterizedTest
  @EnumSource(Op.class)
  void symbolicReverseModeAndDifferencesAgree(Op op) {
    List<Expr> arguments = List.of(Exprs.mul(A, B), Exprs.add(B, Exprs.pow(A, Exprs.num(3))), A);
    Expr e = new Expr.Call(op, arguments.subList(0, op.arity()));
    Tape tape = Tape.of(List.of(A, B), List.of(e));
    double[] work = tape.newWork();
    double[] gradient = tape.newWork();
    tape.evaluate(new double[] {0.4, 0.7}, work);
    tape.gradient(work, 0, gradient);
    double h = 1e-6;
    assertEquals((at(e, 0.4 + h, 0.7) - at(e, 0.4 - h, 0.7)) / (2 * h), gradient[0], 1e-8);
    assertEquals((at(e, 0.4, 0.7 + h) - at(e, 0.4, 0.7 - h)) / (2 * h), gradient[1], 1e-8);
    assertEquals(gradient[0], at(Derivative.of(e, "a"), 0.4, 0.7), 1e-13);
    assertEquals(gradient[1], at(Derivative.of(e, "b"), 0.4, 0.7), 1e-13);
  }

  @ParameterizedTest
  @CsvSource({
    "-1, 2, 2, 0",
    "0, 2, 2, 0.4",
    "5, 2, 4, 0.4",
    "10, 6, 6, -0.5",
    "15, 6, 3.5, -0.5",
    "20, 1, 1, 0",
    "99, 1, 1, 0"
  })
  void schedulesHoldOrInterpolate(double a, double held, double interpolated, double slope) {
    List<Double> knots = List.of(0.0, 10.0, 20.0);
    List<Expr> values = List.of(Exprs.num(2), Exprs.num(6), Exprs.num(1));
    Expr line = new Expr.Lookup(A, knots, values, true);
    assertEquals(held, at(new Expr.Lookup(A, knots, values, false), a, 0));
    assertEquals(interpolated, at(line, a, 0), 1e-14);
    assertEquals(slope, at(Derivative.of(line, "a"), a, 0), 1e-14);
  }

  @Test
  void sharedSubtreesAreVisitedOnce() {
    Expr e = A;
    for (int i = 0; i < 60; i++) {
      e = Exprs.add(e, e);
    }
    assertEquals(Math.pow(2, 60), at(e, 1, 0));
    assertEquals(Math.pow(2, 60), at(Derivative.of(e, "a"), 1, 0));
  }

  private static double at(Expr e, double a, double b) {
    return Tape.valueOf(e, leaf -> leaf.equals(A) ? a : b);
  }
}

package org.epifront.model.internal.function;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.epifront.codegen.CompiledModel;
import org.epifront.model.Model;
import org.epifront.model.expr.Derivative;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.expr.Tape;
import org.epifront.model.internal.function.MathFunction.Break;
import org.epifront.model.unit.Units;
import org.epifront.report.figure.TypesetFormula;
import org.epifront.report.latex.Latex;
import org.epifront.testing.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Walks each function through the model. The kernel and the exports use {@code EveryFunction}. */
class FunctionTableTest {
  private static final List<Expr> NAMES =
      List.of(Exprs.name("a"), Exprs.name("b"), Exprs.name("c"));
  private static final double[] ENDS = {
    Double.NEGATIVE_INFINITY, -2, -1, 0, 0, 0.5, 1, 2, Double.POSITIVE_INFINITY
  };

  static List<Op> functions() {
    return FunctionTable.functions();
  }

  private static Expr.Call call(Op op) {
    return new Expr.Call(op, NAMES.subList(0, op.arity()));
  }

  private static Model model(Op op) {
    return Models.parse("model M variables a, b a' = " + ExprPrinter.print(call(op)) + " b' = 0");
  }

  @ParameterizedTest
  @MethodSource("functions")
  void isReadEvaluatedDifferentiatedAndCompiledAlike(Op op) {
    Model model = model(op);
    assertEquals(call(op), model.equations().get(0).rate());
    CompiledModel compiled = CompiledModel.of(model);
    for (double[] at : new double[][] {{0.3, 0.7}, {0.83, -0.37}, {-0.6, 0.25}, {2.4, 0.9}}) {
      double value = op.apply(at[0], at[1], 0);
      double[] result = new double[2];
      compiled.evaluate(0, at, new double[0], result);
      assertEquals(value, result[0]);
      assertEquals(value, model.dynamics().evaluator().evaluate(0, at)[0]);
      if (Double.isNaN(value)) {
        continue;
      }
      double[][] jacobian = new double[2][2];
      compiled.jacobian(0, at, new double[0], jacobian);
      for (int k = 0; k < op.arity(); k++) {
        double da = k == 0 ? 1e-6 : 0;
        double db = 1e-6 - da;
        double slope =
            (op.apply(at[0] + da, at[1] + db, 0) - op.apply(at[0] - da, at[1] - db, 0)) / 2e-6;
        Expr symbolic = new Derivative(NAMES.get(k)).apply(call(op));
        assertEquals(slope, Tape.valueOf(symbolic, leaf -> at[NAMES.indexOf(leaf)]), 1e-7);
        assertEquals(slope, model.dynamics().evaluator().jacobian(0, at)[0][k], 1e-7);
        assertEquals(slope, jacobian[0][k], 1e-7);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Op.class)
  void boundsHoldEveryValueAndOwnUpToUndefinedOnes(Op op) {
    var random = new SplittableRandom(op.ordinal());
    Tape tape = Tape.of(NAMES, List.of(call(op)));
    int finite = 0;
    for (int trial = 0; trial < 2000; trial++) {
      double[] lows = tape.newWork();
      double[] highs = tape.newWork();
      for (int k = 0; k < 3; k++) {
        double one = random.nextBoolean() ? random.nextDouble(-4, 4) : random.nextInt(-2, 3);
        double other =
            random.nextInt(4) == 0
                ? one
                : random.nextBoolean()
                    ? one + random.nextDouble()
                    : ENDS[random.nextInt(ENDS.length)];
        lows[k] = Math.min(one, other);
        highs[k] = Math.max(one, other);
      }
      tape.enclose(lows, highs);
      double low = tape.output(lows, 0);
      double high = tape.output(highs, 0);
      Enclosure a = new Enclosure(lows[0], highs[0]);
      Enclosure plain =
          op == Op.IF
              ? Enclosure.ALL
              : Enclosure.of(op, a, op.arity() == 1 ? a : new Enclosure(lows[1], highs[1]));
      finite += Double.isFinite(high - low) ? 1 : 0;
      for (int sample = 0; sample < 20; sample++) {
        double[] work =
            tape.evaluateAt(
                leaf -> within(lows[NAMES.indexOf(leaf)], highs[NAMES.indexOf(leaf)], random));
        double value = tape.output(work, 0);
        String place = "%s at %s, %s in %s".formatted(op, work[0], work[1], plain);
        if (Double.isNaN(value)) {
          assertTrue(Double.isNaN(low) || high - low == Double.POSITIVE_INFINITY, place);
        } else {
          assertTrue(low <= value && value <= high, place);
          assertTrue(plain.low() <= value && value <= plain.high(), place);
        }
      }
    }
    assertTrue(finite > 200, "bounds that say something: " + finite);
  }

  /** Often a whole number, where operations have their special cases. */
  private static double within(double low, double high, SplittableRandom random) {
    double x = Math.max(low, -9) + random.nextDouble() * (Math.min(high, 9) - Math.max(low, -9));
    return Math.max(low, Math.min(high, random.nextBoolean() ? x : Math.rint(x))) + 0.0;
  }

  /** A solver steps over a break that is not declared. */
  @ParameterizedTest
  @MethodSource("functions")
  void breaksExactlyIfItSaysSo(Op op) {
    boolean jumps = false;
    boolean bends = false;
    double h = 1e-7;
    for (double x = -2; x <= 2; x += 0.25) {
      double before = op.apply(x, 0.5, 0) - op.apply(x - h, 0.5, 0);
      double after = op.apply(x + h, 0.5, 0) - op.apply(x, 0.5, 0);
      jumps |= Double.isFinite(before + after) && Math.abs(before + after) > 1e-3;
      bends |= Double.isFinite(before + after) && Math.abs(after - before) > 1e-2 * h;
    }
    Break kind = FunctionTable.breaks(op);
    assertEquals(kind == Break.JUMP_AT_EQUALITY || kind == Break.JUMPS_AT_WHOLE_NUMBERS, jumps);
    assertEquals(kind != Break.NONE, jumps || bends);
  }

  /** A function may keep a unit only if a change of that unit scales its value accordingly. */
  @ParameterizedTest
  @MethodSource("functions")
  void treatsUnitsAsItScales(Op op) {
    Units units =
        Units.of(
            Models.parse(
                "model M variables v v' = 0 parameter a: m^2 = 1 parameter b: m^2 = 2 let f = "
                    + ExprPrinter.print(call(op))));
    MathFunction.UnitRule rule = FunctionTable.of(op).units();
    String unit =
        switch (rule) {
          case FORBIDDEN, DROPPED -> "1";
          case KEPT -> "m^2";
          case HALVED -> "m";
        };
    assertEquals(unit, units.unitOf(call(op)).orElseThrow().toString());
    assertEquals(rule == MathFunction.UnitRule.FORBIDDEN, !units.conflicts().isEmpty());
    if (!unit.equals("1")) {
      assertEquals((unit.equals("m") ? 2 : 4) * op.apply(9, 5, 0), op.apply(36, 20, 0));
    }
  }

  @ParameterizedTest
  @MethodSource("functions")
  void isTypeset(Op op) {
    String latex = Latex.expression(call(op));
    assertTrue(new TypesetFormula(latex, 12).isTypeset(), latex);
    assertFalse(latex.contains("#"), latex);
  }
}

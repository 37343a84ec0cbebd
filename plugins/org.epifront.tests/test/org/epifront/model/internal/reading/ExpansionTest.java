package org.epifront.model.internal.reading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.expr.Tape;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;

class ExpansionTest {
  private static final Model MODEL =
      Models.parse("model M compartments S, I parameter a = 2 parameter b = 3 S' = -a*S I' = b*I");
  private static final List<Op> OPS =
      List.of(Op.ADD, Op.SUB, Op.MUL, Op.MUL, Op.DIV, Op.NEG, Op.POW, Op.IF, Op.TANH);
  private static final Map<String, Double> VALUES =
      Map.of("S", 1.37, "I", 0.41, "a", 0.83, "b", 2.19);
  private static final Expr S = Exprs.name("S");
  private static final Expr I = Exprs.name("I");
  private static final Expr A = Exprs.name("a");
  private static final Expr B = Exprs.name("b");

  private static Expr random(Random random, int depth) {
    if (depth == 0) {
      return List.of(S, I, A, B, Expr.ONE, Exprs.num(0.25), Exprs.num(-3)).get(random.nextInt(7));
    }
    Op op = OPS.get(random.nextInt(OPS.size()));
    Expr first = random(random, depth - 1);
    return switch (op) {
      case NEG, TANH -> Exprs.call(op, first);
      case POW -> Exprs.call(op, first, Exprs.num(2 + random.nextInt(2)));
      case DIV ->
          Exprs.call(
              op,
              first,
              List.of(S, B, Exprs.num(4), Exprs.add(S, I), Exprs.mul(A, I)).get(random.nextInt(5)));
      case IF ->
          Exprs.call(
              op,
              random.nextBoolean()
                  ? Exprs.call(Op.LT, random(random, 0), B)
                  : Exprs.num(random.nextInt(2)),
              first,
              random(random, depth - 1));
      default -> Exprs.call(op, first, random(random, depth - 1));
    };
  }

  private static double value(Expr e) {
    return Tape.valueOf(e, leaf -> VALUES.getOrDefault(Exprs.nameOf(leaf), Double.NaN));
  }

  private static void assertSum(Expr whole, Stream<Expr> terms) {
    double[] values = terms.mapToDouble(ExpansionTest::value).toArray();
    double size = 1 + Arrays.stream(values).map(Math::abs).sum();
    assertEquals(value(whole), Arrays.stream(values).sum(), 1e-11 * size, whole::toString);
  }

  @Test
  void theTermsAddUpToTheWhole() {
    Random random = new Random(1);
    for (int k = 0; k < 2000; k++) {
      Expr e = random(random, 1 + k % 4);
      Map<Monomial, Expr> inStates = Expansion.inStates(MODEL).of(e);
      assertSum(e, inStates.entrySet().stream().map(t -> t.getKey().times(t.getValue())));
      assertTrue(inStates.values().stream().noneMatch(Expansion.holdsState(MODEL, state -> true)));
      assertSum(
          e,
          Expansion.inNames(name -> null).of(e).entrySet().stream()
              .map(t -> t.getKey().times(Exprs.num(Expansion.number(t.getValue())))));
      assertSum(e, Expansion.asWritten().of(e).values().stream());
    }
  }

  @Test
  void followsDefinitionsAndKnowsADenominatorInAnyOrder() {
    Expansion expansion =
        Expansion.inNames(name -> name.name().equals("N") ? Exprs.add(S, I) : null);
    Expr difference =
        Exprs.sub(
            Exprs.div(Exprs.mul(A, S), Exprs.name("N")),
            Exprs.div(Exprs.mul(S, A), Exprs.add(I, S)));
    assertEquals(Map.of(), expansion.of(difference));
  }

  @Test
  void keepsParametersTogetherOnlyInStates() {
    Expr loss = Exprs.mul(Exprs.add(A, B), I);
    assertEquals(
        List.of(Exprs.add(A, B)), List.copyOf(Expansion.inStates(MODEL).of(loss).values()));
    assertEquals(
        List.of(Expr.ONE, Expr.ONE),
        List.copyOf(Expansion.inNames(name -> null).of(loss).values()));
  }
}

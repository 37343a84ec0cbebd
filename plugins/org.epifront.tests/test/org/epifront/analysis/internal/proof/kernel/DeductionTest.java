package org.epifront.analysis.internal.proof.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.epifront.model.expr.Tape;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeductionTest {
  private static final List<String> FREE = List.of("a", "b", "p", "x", "y", "z");
  private static final Model NAMES =
      Models.parse(
          "variables w w' = 0 parameter a = 1 parameter b = 1 parameter p = 1 parameter x = 1"
              + " parameter y = 1 parameter z = 1 parameter k = 1");

  private static Expr e(String text) {
    return Models.expression(NAMES, text);
  }

  private static Expr statement(String text) {
    return Exprs.arg(e("if(" + text + ", a, b)"), 0);
  }

  /** Nothing is known of z. */
  private static Deduction known() {
    return new Deduction(FREE)
        .assume(statement("a > 0 and b > 0 and p > 0 and p < 1 and x >= 0 and y >= 0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a*x + b;                         POSITIVE
          -(1 - p)*x/a;                    NOT_POSITIVE
          p - 1;                           NEGATIVE
          a - b;                           ANY
          z^2*a;                           NOT_NEGATIVE
          z^3;                             ANY
          (a + b)^2 - a^2;                 POSITIVE
          0.1*3*a - 0.3*a;                 ZERO
          a/b - 1 - log(a/b);              NOT_NEGATIVE
          a/b - 1 - log(b/a);              ANY
          3 - a/b - b/p - p/a;             NOT_POSITIVE
          a/b + b/a - 2;                   NOT_NEGATIVE
          3 - a/b - b/p - p/b;             ANY
          3 - a/b - b/a;                   ANY
          1 - exp(-a*x);                   NOT_NEGATIVE
          min(x, a);                       NOT_NEGATIVE
          max(z, a);                       POSITIVE
          """)
  void seesTheSignsThatAReaderSees(String text, Sign sign) {
    assertEquals(sign, known().signOf(e(text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"a/x", "0*(1/(a - b))", "x^-2", "log(x)", "sqrt(z)", "x^p", "x - 1 - log(x)"})
  void rejectsWhatMayBeUndefined(String text) {
    assertThrows(Rejection.class, () -> known().signOf(e(text)));
  }

  @Test
  void anIdentityMustBeExact() {
    Deduction d =
        known().follow(List.of(new ProofStep.Identity(e("a - p*a + z^2"), e("(1 - p)*a + z^2"))));
    d.require(statement("z^2 + a > a*p"));
    assertThrows(
        Rejection.class,
        () -> d.follow(List.of(new ProofStep.Identity(e("a/3"), e("0.3333333333333333*a")))));
    assertThrows(
        Rejection.class, () -> d.follow(List.of(new ProofStep.Identity(e("x/x"), e("1")))));
    assertThrows(Rejection.class, () -> d.require(statement("x > 0")));
    assertThrows(Rejection.class, () -> d.require(statement("z != 0")));
  }

  @Test
  void onlyWhatIsZeroAndLinearIsSolved() {
    Deduction d = known().assume(statement("a*z == b and x*y == p and p^2 == a"));
    assertThrows(
        Rejection.class, () -> d.follow(List.of(new ProofStep.Substitution(e("a*z - p"), "z"))));
    assertThrows(
        Rejection.class, () -> d.follow(List.of(new ProofStep.Substitution(e("x*y - p"), "x"))));
    assertThrows(
        Rejection.class, () -> d.follow(List.of(new ProofStep.Substitution(e("p^2 - a"), "p"))));
    assertFalse(d.areEqual(e("z*a"), e("b")));
    d.follow(
        List.of(
            new ProofStep.Substitution(e("a*z - b"), "z"),
            new ProofStep.Substitution(e("p^2 - a"), "a")));
    assertTrue(d.areEqual(e("z"), e("b/p^2")));
  }

  @Test
  void aStepCannotGiveAMeaningToANameThatHasOne() {
    assertThrows(
        Rejection.class, () -> known().follow(List.of(new ProofStep.Definition("z", e("1")))));
    assertThrows(
        Rejection.class,
        () -> known().follow(List.of(new ProofStep.Definition("k", e("k^2 + 1")))));
    assertThrows(
        Rejection.class,
        () -> known().follow(List.of(new ProofStep.Root("z", List.of(e("a"), e("-b"))))));
  }

  @Test
  void aRootNeedsAChangeOfSign() {
    known()
        .follow(List.of(new ProofStep.Root("k", List.of(e("a"), e("z"), e("-b")))))
        .require(statement("k > 0 and b*k^2 == a + z*k"));
    assertThrows(
        Rejection.class,
        () -> known().follow(List.of(new ProofStep.Root("k", List.of(e("a"), e("z"), e("b"))))));
    assertThrows(
        Rejection.class,
        () -> known().follow(List.of(new ProofStep.Root("k", List.of(e("a"), e("-x"))))));
  }

  @Test
  void findsWhatVanishesWithASumOfOneSign() {
    assertEquals(
        List.of(e("z - a"), e("a/b - 1"), e("b/a - 1"), e("x*y")),
        known().vanishingWith(e("-a*(z - a)^2/b + p*(2 - a/b - b/a) - x*y")));
    assertEquals(List.of(e("x - y")), known().vanishingWith(e("x - y")));
  }

  @Test
  void everySignThatIsClaimedHoldsAtRandomPoints() {
    var random = new SplittableRandom(14);
    int claims = 0;
    for (int trial = 0; trial < 4000; trial++) {
      Expr e = randomExpr(random, 4);
      Sign sign;
      try {
        sign = known().signOf(e);
      } catch (Rejection undefined) {
        continue;
      }
      claims += sign == Sign.ANY ? 0 : 1;
      for (int point = 0; point < 8; point++) {
        // Eighths are exact in binary, so only a quotient or a function is rounded.
        Map<String, Double> at = new HashMap<>();
        FREE.forEach(name -> at.put(name, random.nextInt(1, 8) / 8.0));
        at.put("x", random.nextInt(3) / 2.0);
        at.put("y", random.nextInt(3) * 2.0);
        at.put("z", random.nextInt(-2, 3) * 1.5);
        double value = Tape.valueOf(e, leaf -> at.get(Exprs.nameOf(leaf)));
        boolean rounded = value != 0 && Math.abs(value) < 1e-12;
        assertTrue(
            rounded || (Double.isFinite(value) && Sign.of(value).implies(sign)),
            e + " is not " + sign + " at " + at);
      }
    }
    assertTrue(claims > 1000, "only " + claims + " claims");
  }

  private static Expr randomExpr(SplittableRandom random, int depth) {
    if (depth == 0 || random.nextInt(5) == 0) {
      return random.nextInt(4) == 0
          ? Exprs.num(random.nextInt(3))
          : Exprs.name(FREE.get(random.nextInt(FREE.size())));
    }
    Op op =
        List.of(Op.ADD, Op.ADD, Op.SUB, Op.MUL, Op.MUL, Op.DIV, Op.POW, Op.MIN, Op.MAX)
            .get(random.nextInt(9));
    Expr second = op == Op.POW ? Exprs.num(random.nextInt(-1, 4)) : randomExpr(random, depth - 1);
    return Exprs.call(op, randomExpr(random, depth - 1), second);
  }
}

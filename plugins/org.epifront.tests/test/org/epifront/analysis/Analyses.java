package org.epifront.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.epifront.model.experiment.Continuation;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.testing.Models;

/** Short ways to analyse a model and to compare what comes out. */
final class Analyses {
  private Analyses() {}

  /** The statements of a model, without its first line. */
  static Analysis of(String statements) {
    return Analysis.of(Models.parse(statements));
  }

  static Analysis example(String name) {
    return Analysis.of(Models.example(name + ".epi"));
  }

  static void assertClose(double expected, double actual, double relative) {
    assertEquals(expected, actual, relative * Math.abs(expected));
  }

  static void assertClose(double expected, Outcome<Double> actual) {
    assertClose(expected, actual.get(), 1e-11);
  }

  static void assertState(SteadyState actual, double... expected) {
    assertEquals(expected.length, actual.values().size());
    for (int i = 0; i < expected.length; i++) {
      assertClose(expected[i], actual.values().get(i), 1e-8);
    }
  }

  static void assertUndefined(Cause cause, Outcome<?> outcome) {
    assertTrue(outcome.failedBy(cause), outcome::toString);
  }

  static void assertCaveat(String words, Outcome<?> outcome) {
    assertTrue(
        outcome.caveats().stream().anyMatch(caveat -> caveat.contains(words)), outcome::toString);
  }

  static String text(Outcome<Expr> formula) {
    return ExprPrinter.print(formula.get());
  }

  /** Such as "disease-free unstable saddle", for each equilibrium. */
  static List<String> verdicts(Analysis analysis) {
    return analysis.equilibria().get().all().stream()
        .map(e -> e.kind().label() + " " + e.stability().label() + " " + e.type().label())
        .toList();
  }

  /** The result of the model's first continuation block. */
  static Bifurcations diagram(Analysis analysis) {
    return analysis
        .continuation(
            analysis.model().experiments().stream()
                .filter(Continuation.class::isInstance)
                .map(Continuation.class::cast)
                .findFirst()
                .orElseThrow())
        .get();
  }

  static Threshold threshold(Analysis analysis, String parameter) {
    return analysis.thresholds().get().stream()
        .filter(t -> t.parameter().equals(parameter))
        .findFirst()
        .orElseThrow();
  }
}

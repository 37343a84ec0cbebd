package org.epifront.analysis.internal.proof.local;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.Stability;
import org.epifront.analysis.internal.eigen.Determinants;
import org.epifront.analysis.internal.eigen.Spectrum;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.ProofFixtures;
import org.epifront.analysis.internal.proof.check.StableBlocks;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.theorem.Theorem;
import org.epifront.analysis.internal.proof.theorem.TheoremKind;
import org.epifront.model.Model;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.numerics.linear.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalStabilityTest {
  private static Theorem theorem(String model, TheoremKind kind) {
    return ProofFixtures.theorems(LocalModels.named(model)).get(kind);
  }

  private static Outcome<Proof> byRouthHurwitz(Model model) {
    return Groundwork.attempt(
        () -> EndemicLocal.byRouthHurwitz(ProofFixtures.theorems(model).groundwork(), Set::of));
  }

  private static String formulas(List<ProofLine> lines) {
    return lines.stream()
        .flatMap(ProofLine::expressions)
        .map(ExprPrinter::print)
        .collect(Collectors.joining("; "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SIR",
        "SIRS",
        "SEIR",
        "closed SEIRS",
        "eliminated SEIR",
        "proportions",
        "literal rates",
        "awkward virus",
        "fast and slow",
        "mers",
        "ebola",
        "covid-sear",
        "covid-seirs",
        "covid-reinfection",
        "dengue",
        "cholera",
        "esteva-dengue.epi"
      })
  void bothStatesAreProvedStableAndTheirEigenvaluesAgree(String name) {
    Model model = LocalModels.named(name);
    assertEquals("", theorem(name, TheoremKind.DISEASE_FREE_LOCAL).proof().reason());
    assertEquals("", byRouthHurwitz(model).reason());
    Random random = new Random(name.hashCode());
    for (int k = 0; k < 3; k++) {
      Analysis other = LocalModels.varied(model, 4, random);
      for (Equilibrium found : other.equilibria().get().all()) {
        boolean stable = found.kind() == Equilibrium.Kind.ENDEMIC || other.r0().get() < 1;
        assertEquals(stable ? Stability.STABLE : Stability.UNSTABLE, found.stability());
      }
    }
  }

  @Test
  void theLastCoefficientIsWrittenWithR0AndCountersAreNamed() {
    Proof proof = theorem("SEIR", TheoremKind.DISEASE_FREE_LOCAL).proof().get();
    assertTrue(formulas(proof.lines()).contains("k1*k2*(1 - r0)"), formulas(proof.lines()));
    assertTrue(formulas(proof.lines()).startsWith("D; "));
    assertEquals("r0 < 1", ExprPrinter.print(proof.condition().get(0)));
  }

  @Test
  void whereAnEndemicStateIsKnownToExistTheConditionIsOnR0() {
    Theorem theorem = theorem("covid-reinfection", TheoremKind.ENDEMIC_LOCAL);
    assertEquals(
        List.of("r0 > 1"),
        theorem.proof().get().condition().stream().map(ExprPrinter::print).toList());
    assertTrue(theorem.applies());
  }

  @Test
  void aLargeModelFallsBackOnGlobalStability() {
    Theorem theorem = theorem("wearing-erlang.epi", TheoremKind.ENDEMIC_LOCAL);
    assertTrue(theorem.proof().get().lyapunov().isPresent());
  }

  @Test
  void aConservedTotalIsPartOfTheStatement() {
    Proof proof = theorem("closed SEIRS", TheoremKind.DISEASE_FREE_LOCAL).proof().get();
    assertEquals(
        List.of("S + E + I + R == N0"), proof.region().stream().map(ExprPrinter::print).toList());
  }

  @Test
  void logisticHostsMustHaveMoreBirthsThanDeaths() {
    Proof proof = theorem("fox-rabies", TheoremKind.DISEASE_FREE_LOCAL).proof().get();
    assertEquals(
        List.of("r0 < 1", "a - b > 0"),
        proof.condition().stream().map(ExprPrinter::print).toList());
  }

  @Test
  void anExponentialInTheIncidenceIsNoObstacle() {
    assertEquals("", theorem("granich-hiv.epi", TheoremKind.DISEASE_FREE_LOCAL).proof().reason());
  }

  @Test
  void aClosedEpidemicIsNotCalledStable() {
    Theorem theorem = theorem("closed-sir", TheoremKind.DISEASE_FREE_LOCAL);
    assertTrue(theorem.proof().reason().contains("none is asymptotically stable"));
    assertTrue(theorem.findings().stream().anyMatch(ProofLine.Array.class::isInstance));
  }

  @Test
  void withABackwardBifurcationOnlyTheStateAboveTheThresholdIsProvedStable() {
    Proof proof = byRouthHurwitz(LocalModels.named("vaccination")).get();
    assertEquals("r0 > 1", ExprPrinter.print(proof.condition().get(0)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fox-rabies",
        "three stages of immunity",
        "feng-tb.epi",
        "zhang-liu-treatment.epi",
        "hilker-allee.epi"
      })
  void modelsThatCanOscillateOrHaveASaddleAreNotProvedStable(String name) {
    Groundwork ground = ProofFixtures.theorems(LocalModels.named(name)).groundwork();
    String reason = Groundwork.attempt(() -> EndemicLocal.byRouthHurwitz(ground, Set::of)).reason();
    assertTrue(reason.contains("could not be shown for all values"), reason);
  }

  @Test
  void anOpenConditionComesWithItsJacobian() {
    Theorem theorem = theorem("fox-rabies", TheoremKind.ENDEMIC_LOCAL);
    assertFalse(theorem.proof().isDefined());
    assertTrue(theorem.findings().stream().anyMatch(ProofLine.Array.class::isInstance));
  }

  @Test
  void theShortConditionsDecideAsTheRootsDo() {
    Random random = new Random(5);
    var numbers = new Determinants<Double>(0.0, 1.0, Double::sum, (a, b) -> a - b, (a, b) -> a * b);
    for (int trial = 0; trial < 2000; trial++) {
      List<Double> coefficients = random.doubles(1 + trial % 5, 0, 10).boxed().toList();
      int n = coefficients.size();
      double[][] companion = new double[n][n];
      for (int k = 0; k < n; k++) {
        companion[0][k] = -coefficients.get(k);
        if (k > 0) {
          companion[k][k - 1] = 1;
        }
      }
      assertEquals(
          Spectrum.abscissa(SparseMatrix.of(companion)) < 0,
          StableBlocks.conditions(numbers, coefficients).stream().allMatch(value -> value > 0));
    }
  }
}

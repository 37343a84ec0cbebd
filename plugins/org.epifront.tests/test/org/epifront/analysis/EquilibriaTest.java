package org.epifront.analysis;

import static org.epifront.analysis.Analyses.assertCaveat;
import static org.epifront.analysis.Analyses.assertClose;
import static org.epifront.analysis.Analyses.assertState;
import static org.epifront.analysis.Analyses.of;
import static org.epifront.analysis.Analyses.verdicts;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models on which a search for equilibria, or the verdict on them, easily goes wrong. */
class EquilibriaTest {
  private static final String SEIR =
      """
      compartments S, E, I, R infected E, I
      parameter r0 = 2 parameter μ = 0.01 parameter σ = 0.3 parameter γ = 0.1 parameter Λ = 7 parameter β = r0*(σ + μ)*(γ + μ)*μ/(σ*Λ)
      flow -> S : Λ flow S -> E : β*S*I flow E -> I : σ*E flow I -> R : γ*I flow S, E, I, R -> : μ per capita
      """;

  @Test
  void isMarginalExactlyAtTheThreshold() {
    Analysis analysis = of(SEIR).with(Map.of("r0", 1.0));
    assertEquals(List.of("disease-free marginal degenerate"), verdicts(analysis));
    assertTrue(analysis.equilibria().get().all().get(0).isolated());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 1e-3, 1, 1e6})
  void findsTheEndemicStateHoweverNearOrFar(double excess) {
    for (double recruitment : new double[] {1e-5, 8e7}) {
      Analysis analysis = of(SEIR).with(Map.of("r0", 1 + excess, "Λ", recruitment));
      assertEquals(2, analysis.equilibria().get().all().size());
      assertClose(
          recruitment * excess / (1 + excess) / 0.31,
          analysis.endemic().get().state().values().get(1),
          1e-7);
      assertEquals(Stability.STABLE, analysis.endemic().get().stability());
    }
  }

  @Test
  void keepsATotalAcrossElevenOrdersOfTimeScale() {
    Analysis analysis =
        of(
            """
        compartments S, P, I, R infected I initial S = 8e9, I = 1e-3
        flow S -> P : 1e6*S flow P -> S : 3e5*P flow S -> I : 2*S*I/8e9 flow I -> R : 0.1*I flow R -> S : 1e-5*R""");
    assertClose(20 * 3 / 13.0, analysis.r0());
    double rest = 8e9 - 4e8 * 13 / 3;
    assertClose(rest / 10001, analysis.endemic().get().state().values().get(2), 1e-6);
    assertEquals(Stability.STABLE, analysis.endemic().get().stability());
  }

  @Test
  void doesNotMistakeASlowLeakForConservation() {
    assertEquals(
        List.of(),
        of("compartments A, B flow A -> B : 7000*A flow B -> A : 5000*B flow B -> : 1e-7*B initial A = 1")
            .equilibria()
            .get()
            .conserved());
  }

  @Test
  void letsCountersGrow() {
    Equilibrium endemic = of(SEIR + "compartments C C' = σ*E").endemic().get();
    assertEquals(List.of("C"), endemic.state().growing());
    assertEquals(Stability.STABLE, endemic.stability());
  }

  @Test
  void tellsACentreFromAFocus() {
    Analysis analysis =
        of("compartments x, y x' = x - 0.1*x*y y' = 0.075*x*y - 1.5*y initial x = 10, y = 5");
    assertEquals(List.of("other unstable saddle", "other marginal centre"), verdicts(analysis));
    assertState(analysis.equilibria().get().all().get(1).state(), 20, 10);
  }

  @Test
  void findsEveryCommunityOfPreyInfectionAndPredator() {
    List<Equilibrium> all =
        of("""
        compartments S, I, P infected I initial S = 50, I = 1, P = 5
        S' = S*(1 - (S + I)/100) - 0.05*S*I - 0.02*S*P
        I' = 0.05*S*I - 0.5*I - 0.15*I*P
        P' = 0.01*S*P + 0.025*I*P - 0.6*P""")
            .equilibria()
            .get()
            .all();
    assertEquals(5, all.size());
    assertState(all.get(0).state(), 60, 0, 20);
    assertState(all.get(1).state(), 0, 0, 0);
    assertState(all.get(2).state(), 100, 0, 0);
    assertState(all.get(3).state(), 560 / 11.0, 40 / 11.0, 150 / 11.0);
    assertState(all.get(4).state(), 10, 15, 0);
  }

  @Test
  void findsEquilibriaOfEitherSign() {
    List<Equilibrium> all =
        of("variables x, y, z x' = 10*(y - x) y' = x*(28 - z) - y z' = x*y - 8/3*z")
            .equilibria()
            .get()
            .all();
    assertEquals(3, all.size());
    assertState(all.get(0).state(), 0, 0, 0);
    assertState(all.get(1).state(), -Math.sqrt(72), -Math.sqrt(72), 27);
    assertState(all.get(2).state(), Math.sqrt(72), Math.sqrt(72), 27);
  }

  @Test
  void saysWhenEqualStrainsFormALine() {
    Analysis analysis =
        of(
            """
        compartments S, I1, I2 infected I1, I2 initial S = 0.98, I1 = 0.01, I2 = 0.01
        flow S -> I1 : 0.5*S*I1 flow S -> I2 : 0.5*S*I2 flow I1, I2 -> S : 0.1 per capita""");
    assertFalse(analysis.endemic().get().isolated());
    assertClose(0.2, analysis.endemic().get().state().values().get(0), 1e-10);
    assertCaveat("not isolated", analysis.equilibria());
  }

  @Test
  void saysWhenExtinctionHasNoJacobian() {
    Analysis analysis =
        of(
            "compartments S, I infected I let N = S + I initial S = 1e-3 S' = 0.1*N*(1 - N/8e9) - 0.5*S*I/N + 0.1*I I' = 0.5*S*I/N - 0.15*I");
    assertState(analysis.diseaseFree().get(), 8e9, 0);
    assertState(analysis.endemic().get().state(), 0.3 * 0.65 * 8e9, 0.7 * 0.65 * 8e9);
    assertCaveat("0/0", analysis.equilibria());
  }

  @Test
  void seesTheContinuumOfManyClosedGroups() {
    assertEquals(
        List.of(false),
        Analysis.of(Models.parse(LargeModels.stratified(13, 2))).equilibria().get().all().stream()
            .map(Equilibrium::isolated)
            .toList());
  }

  @Test
  void handlesFiftyCompartments() {
    Analysis analysis = Analysis.of(Models.parse(LargeModels.stages(48)));
    assertClose(LargeModels.stagesR0(48), analysis.r0());
    assertEquals(2, analysis.equilibria().get().all().size());
    assertClose(
        1e4 / LargeModels.stagesR0(48), analysis.endemic().get().state().values().get(0), 1e-10);
  }

  /**
   * With eigenvalues -1 to -n, the last Hurwitz determinant is the product of all their sums in
   * pairs.
   */
  @Test
  void hurwitzDeterminantsFollowOrlandosFormula() {
    for (int n = 3; n <= 12; n++) {
      StringBuilder model = new StringBuilder();
      double product = 1;
      for (int i = 1; i <= n; i++) {
        model.append("variables u%d u%d' = 1 - %d*u%d ".formatted(i, i, i, i));
        for (int j = 1; j < i; j++) {
          product *= i + j;
        }
      }
      List<Equilibrium.Condition> conditions =
          of(model.toString()).equilibria().get().all().get(0).routhHurwitz().get();
      assertClose(product, conditions.get(conditions.size() - 1).value(), 1e-13);
    }
  }
}

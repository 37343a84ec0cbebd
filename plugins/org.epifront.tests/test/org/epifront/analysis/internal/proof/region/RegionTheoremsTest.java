package org.epifront.analysis.internal.proof.region;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.epifront.analysis.Outcome;
import org.epifront.analysis.internal.proof.ProofFixtures;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.analysis.internal.proof.theorem.TheoremKind;
import org.epifront.analysis.internal.proof.threshold.ThresholdProof;
import org.epifront.analysis.internal.system.Undefined;
import org.epifront.model.Model;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegionTheoremsTest {
  private static RegionTheorems regions(String name) {
    return new RegionTheorems(
        ProofFixtures.premises(Models.read(Repository.resource(name + ".epi"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          disease-free/sirs;           true;  S + I + R <= Λ/μ
          disease-free/sis;            false; S + I == N
          disease-free/logistic-hosts; true;  S <= K, S + I <= r*K/α + K
          disease-free/vectors-eliminated; true; Ev + Iv <= A/m, Sh + Eh + Ih <= 1
          literature/nowak-ctl;        true;  x + y <= λ/m, v <= λ*k/(m*u), z + c/p*(x + y) <= λ*c/(m1*p)
          literature/capasso-cholera;  true;  u2 <= α/(β*a22), u1 <= α*a12/(β*a11*a22)
          literature/hartley-cholera;  true;  S + I + R <= N, BH <= ξ*N/χ, BL <= ξ*N/δL
          literature/tilahun-typhoid;  true;  S + C + I + R <= Λ/μ, B <= Λ*(σ1 + σ2)/(μ*μb)
          literature/chitnis-high;     true;  Sh + Eh + Ih + Rh <= Λh/μ1h + ψh/μ2h, Sv + Ev + Iv <= ψv/μ2v
          literature/ndairou-covid;    false; S + E + I + P + H <= N
          literature/esteva-dengue;    true;  Iv <= 1, Sh + Ih <= 1
          """)
  void theRegionIsThatOfThePaper(String name, boolean attracts, String bounds) {
    RegionTheorems regions = regions(name);
    assertEquals(
        bounds,
        String.join(
            ", ", regions.boundedness().region().stream().map(ExprPrinter::print).toList()));
    assertEquals(attracts, regions.enclose(regions.setup(), List.of()).attracts());
  }

  @Test
  void aPopulationThatGrowsIsPositiveButNotBounded() {
    RegionTheorems regions = regions("literature/li-seir-growing");
    assertEquals(List.of(), regions.positivity().region());
    assertThrows(Undefined.class, regions::boundedness);
  }

  @Test
  void aConstantHarvestIsNotPositive() {
    Model model = Models.parse("compartments S parameter h = 1 S' = S*(5 - S) - h initial S = 3");
    Outcome<Proof> proof = ProofFixtures.theorems(model).get(TheoremKind.POSITIVE).proof();
    assertTrue(proof.reason().startsWith("Where S is 0, its rate is -h"), proof.reason());
  }

  @Test
  void aCompartmentThatTheRatesDivideByMustNotRunIntoZero() {
    assertThrows(Undefined.class, regions("literature/anderson-may-worms")::positivity);
    assertTrue(
        regions("literature/chitnis-scaled-high")
            .positivity()
            .statement()
            .template()
            .endsWith("the rates are defined."));
  }

  @Test
  void ratesThatVaryAreRefusedForThatReason() {
    Outcome<Proof> proof =
        ProofFixtures.theorems(Models.example("rabies-belt")).get(TheoremKind.POSITIVE).proof();
    assertTrue(proof.reason().contains("neither time nor position"), proof.reason());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "blower-tb",
        "tilahun-typhoid",
        "granich-hiv",
        "keeling-plague",
        "dahari-hcv",
        "tang-covid"
      })
  void theWeightsOfEachStrainCanBeSolvedFor(String name) {
    ThresholdProof threshold =
        ProofFixtures.theorems(Models.read(Repository.resource("literature/" + name + ".epi")))
            .groundwork()
            .threshold();
    assertTrue(threshold.solveStrains(threshold.setup().branch(threshold.checked().deduction())));
  }
}

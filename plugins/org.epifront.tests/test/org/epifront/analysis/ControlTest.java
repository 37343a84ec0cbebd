package org.epifront.analysis;

import static org.epifront.analysis.Analyses.assertClose;
import static org.epifront.analysis.Analyses.example;
import static org.epifront.analysis.Analyses.of;
import static org.epifront.analysis.Analyses.threshold;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;

/** Elasticities and thresholds. */
class ControlTest {
  private static void assertElasticities(
      Map<String, Double> expected, Outcome<Map<String, Double>> found) {
    expected.forEach(
        (name, value) ->
            assertEquals(value, found.get().getOrDefault(name, Double.NaN), 1e-7, name));
  }

  @Test
  void elasticitiesOfMersFollowItsFormulas() {
    Elasticities found = example("mers").elasticities();
    assertElasticities(
        Map.of("β", 1.0, "A", 1.0, "λ", -0.4 / 0.91, "m1", -1 - 0.01 / 0.91, "γ2", 0.0, "D", 0.0),
        found.r0());
    assertElasticities(
        Map.of("β", 1 / 1.09, "λ", -0.2 / 1.09, "D", 0.5, "m3", 0.0), found.minimumSpeed());
  }

  @Test
  void speedScalesWithTheRootOfAllDiffusionTogether() {
    Map<String, Double> found = example("ebola").elasticities().minimumSpeed().get();
    assertEquals(0.5, found.getOrDefault("D_E", 0.0) + found.getOrDefault("D_I", 0.0), 1e-7);
  }

  @Test
  void derivedParametersAndInitialValuesFollow() {
    Analysis analysis =
        of(
            """
        compartments S, I infected I parameter days = 5 parameter γ = 1/days parameter c = 0.02 parameter β = c^2 parameter N = 1000
        flow S -> I : β*S*I flow I -> : γ*I initial S = N - 1, I = 1""");
    assertElasticities(
        Map.of("days", 1.0, "γ", -1.0, "c", 2.0, "β", 1.0, "N", 1.0), analysis.elasticities().r0());
    assertClose(2.5, threshold(analysis, "days").crossing().get().value(), 1e-11);
  }

  @Test
  void aShareOfOneHasAOneSidedElasticity() {
    Analysis analysis =
        of(
            """
        compartments S, A, I infected A, I parameter p = 1 initial S = 1
        flow S -> I : p*S*(I + A) flow S -> A : (1 - p)*S*(I + A) flow I -> : 0.25*I flow A -> : 0.5*A""");
    assertEquals(0.5, analysis.elasticities().r0().get().getOrDefault("p", 0.0), 1e-7);
  }

  @Test
  void tiedStrainsHaveNoElasticityOfTheirOwn() {
    Outcome<Map<String, Double>> found =
        example("two-strains").with(Map.of("β2", 1.5e-3)).elasticities().r0();
    assertEquals(Set.of("Λ", "D"), found.get().keySet());
    Analyses.assertCaveat("corner", found);
  }

  @Test
  void tellsHowMuchQuarantineStopsMers() {
    for (double quarantine : new double[] {0, 0.4, 1.49, 7}) {
      Threshold.Crossing crossing =
          threshold(example("mers").with(Map.of("λ", quarantine)), "λ").crossing().get();
      assertClose(1.49, crossing.value(), 1e-11);
      assertTrue(crossing.controlledAbove());
    }
    assertFalse(threshold(example("mers"), "β").crossing().get().controlledAbove());
    assertEquals(
        List.of("A", "β", "m1", "m2", "λ", "γ1"),
        example("mers").thresholds().get().stream().map(Threshold::parameter).toList());
  }

  @Test
  void neverAsksForAnEfficacyAboveOne() {
    String common = "compartments S, V, I infected I parameter ε = 0.5 initial S = 500, V = 500 ";
    for (String rates :
        List.of(
            "flow S -> I : 0.003*S*I flow V -> I : (1 - ε)*0.003*V*I flow I -> : I",
            "S' = -0.003*S*I V' = -(1 - ε)*0.003*V*I I' = 0.003*(S + (1 - ε)*V)*I - I")) {
      assertEquals(
          "ε is a share. With ε anything from 0 to 1, R0 falls no lower than 1.5, which it reaches at ε = 1.",
          threshold(of(common + rates), "ε").crossing().reason());
    }
  }

  @Test
  void changesAFamilyTogetherInALargeModel() {
    Analysis analysis = Analysis.of(Models.parse(LargeModels.stratified(9, 2)));
    assertElasticities(
        Map.of("C", 1.0, "T", 1.0, "γ", -1.0, "σ", 0.0), analysis.elasticities().r0());
    assertClose(1 / analysis.r0().get(), threshold(analysis, "C").crossing().get().value(), 1e-10);
  }
}

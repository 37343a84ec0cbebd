package org.epifront.analysis;

import static org.epifront.analysis.Analyses.assertCaveat;
import static org.epifront.analysis.Analyses.assertClose;
import static org.epifront.analysis.Analyses.assertState;
import static org.epifront.analysis.Analyses.assertUndefined;
import static org.epifront.analysis.Analyses.of;
import static org.epifront.analysis.Analyses.text;
import static org.epifront.analysis.Analyses.threshold;
import static org.epifront.analysis.Analyses.verdicts;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import org.epifront.testing.Execution;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;

/** Populations that grow or die out. Endemic values are those of long runs with SciPy. */
class GrowingPopulationTest {
  private static final double[] ENDEMIC = {
    0.3814335952, 0.00946441675, 0.01677608603, 0.59232590202
  };
  private static final double THRESHOLD = 3 * 2 / (2.03 * 1.13);

  private static Analysis seir() {
    return PublishedEquilibriaTest.published("li-seir-growing");
  }

  @Test
  void theThresholdAndEquilibriaAreThoseOfTheProportions() {
    for (double death : new double[] {0.01, 0.05}) {
      Analysis analysis = seir().with(Map.of("d", death));
      assertClose(THRESHOLD, analysis.r0());
      assertCaveat("threshold of the proportions", analysis.r0());
      Analysis shares = analysis.inProportions().orElseThrow();
      assertEquals(
          List.of("disease-free unstable saddle", "endemic stable focus"), verdicts(shares));
      SteadyState endemic = shares.endemic().get().state();
      assertState(endemic, ENDEMIC);
      assertEquals(0.028322391397 - death, shares.growthRates(endemic).get("S + E + I + R"), 1e-10);
    }
  }

  @Test
  void whatFollowsFromTheThresholdIsOfTheProportionsToo() {
    Analysis analysis = seir();
    assertEquals("λ*ε/((ε + b)*(γ + α + b))", text(analysis.formulas().r0()));
    assertEquals(-0.03 / 2.03 - 0.03 / 1.13, analysis.elasticities().r0().get().get("b"), 1e-7);
    assertEquals(0, analysis.elasticities().r0().get().get("d"));
    assertClose(3 / THRESHOLD, threshold(analysis, "λ").crossing().get().value(), 1e-9);
  }

  @Test
  void proportionsAreNeverOfferedAsNumbers() {
    Analysis analysis = seir();
    for (Outcome<?> state :
        List.of(analysis.diseaseFree(), analysis.endemic(), analysis.formulas().diseaseFree())) {
      assertTrue(state.reason().contains("Only the proportions settle"), state::toString);
    }
    JsonObject endemic =
        Execution.epifront(
                "analyze", Repository.resource("literature/li-seir-growing.epi"), "--json")
            .json()
            .getAsJsonArray("equilibria")
            .get(1)
            .getAsJsonObject();
    assertTrue(endemic.get("proportions").getAsBoolean());
    assertEquals(
        0.018322391397,
        endemic.getAsJsonObject("growthRates").get("S + E + I + R").getAsDouble(),
        1e-10);
  }

  @Test
  void theTotalMayBeAState() {
    Analysis analysis =
        of(
            """
        compartments I, N infected I
        I' = 0.5*(N - I)*I/N - 0.16*I N' = 0.02*N - 0.05*I initial I = 1, N = 1000
        """);
    assertClose(0.5 / 0.18, analysis.r0());
    assertState(analysis.inProportions().orElseThrow().endemic().get().state(), 0.32 / 0.45, 1);
  }

  @Test
  void aSteepFactorDoesNotHideTheScaling() {
    Analysis analysis =
        of(
            """
        compartments S, I, N, D infected I let force = 0.6*(1 - D/N)^1117*I/N
        S' = -force*S - 0.02*S I' = force*S - 0.22*I N' = -0.02*N D' = 0.04*I - 0.09*D
        initial S = 899, I = 1, N = 1000
        """);
    assertClose(0.6 * 0.9 / 0.2, analysis.r0());
  }

  @Test
  void strataSettleAtTheirStableDistribution() {
    Analysis analysis =
        of(
            """
        index a = young, old compartments S[a], I[a] infected I
        let N = sum(k in a, S[k] + I[k])
        flow -> S[young] : 0.08*(S[old] + I[old])
        flow S[young] -> S[old] : 0.05*S[young]
        flow I[young] -> I[old] : 0.05*I[young]
        flow S[a] -> I[a] : 0.6*S[a]*sum(k in a, I[k])/N
        flow I[a] -> S[a] : 0.2*I[a]
        initial S[young] = 100, S[old] = 200, I[old] = 1
        """);
    double growth = (Math.sqrt(0.05 * 0.05 + 4 * 0.05 * 0.08) - 0.05) / 2;
    assertClose(0.6 / (0.2 + growth), analysis.r0());
  }

  @Test
  void hostsAndVectorsMayEachGrowAtTheirOwnRate() {
    Analysis analysis =
        of(
            """
        compartments Sh, Ih, Sv, Iv infected Ih, Iv let Nh = Sh + Ih let Nv = Sv + Iv
        Sh' = 0.03*Nh - 0.01*Sh - 0.5*Sh*Iv/Nv + 0.1*Ih Ih' = 0.5*Sh*Iv/Nv - 0.11*Ih
        Sv' = 0.15*Nv - 0.1*Sv - 0.4*Sv*Ih/Nh Iv' = 0.4*Sv*Ih/Nh - 0.1*Iv
        initial Sh = 1000, Ih = 1, Sv = 1000
        """);
    assertClose(Math.sqrt(0.5 * 0.4 / (0.13 * 0.15)), analysis.r0());
  }

  @Test
  void hostsThatTheirVectorsOutgrowHaveNoThreshold() {
    Analysis analysis =
        of(
            """
        compartments Sh, Ih, Sv, Iv infected Ih, Iv let Nh = Sh + Ih
        Sh' = -0.5*Sh*Iv/Nh + 0.1*Ih Ih' = 0.5*Sh*Iv/Nh - 0.1*Ih
        Sv' = 0.15*(Sv + Iv) - 0.1*Sv - 0.4*Sv*Ih/Nh Iv' = 0.4*Sv*Ih/Nh - 0.1*Iv
        initial Sh = 1000, Ih = 1, Sv = 1000
        """);
    assertUndefined(Cause.NOT_SETTLING, analysis.r0());
  }

  @Test
  void massActionHasNoProportionsOfItsOwn() {
    Analysis analysis =
        of(
            """
        compartments S, I infected I
        S' = 0.03*(S + I) - 0.01*S - 0.001*S*I I' = 0.001*S*I - 0.2*I initial S = 100, I = 1
        """);
    assertUndefined(Cause.NOT_SETTLING, analysis.r0());
    assertState(analysis.endemic().get().state(), 200, 4 / 0.17);
  }

  @Test
  void whereBirthsEqualDeathsOnlyDeathsShortenACase() {
    Analysis analysis =
        Analysis.of(Models.read(Repository.resource("faults/models/equal-birth-death.epi")));
    assertEquals(-0.02 / 0.12, analysis.elasticities().r0().get().get("u"), 1e-7);
    assertEquals(0, analysis.elasticities().r0().get().get("b"));
    assertCaveat("settle at S = 0.38143", seir().with(Map.of("d", 0.03)).equilibria());
    Analysis moving =
        of(
            """
        compartments S, I infected I parameter b = 0.02 parameter d = 0.02 let N = S + I
        S' = b*N - d*S - 0.5*S*I/N + 0.1*I I' = 0.5*S*I/N - (0.1 + d)*I
        initial S = 100, I = 1 diffusion I = 1
        """);
    assertEquals(-0.01 / 0.38, moving.elasticities().minimumSpeed().get().get("d"), 1e-7);
  }
}

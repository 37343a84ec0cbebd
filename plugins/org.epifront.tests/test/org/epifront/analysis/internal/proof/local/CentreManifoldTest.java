package org.epifront.analysis.internal.proof.local;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.Bifurcations;
import org.epifront.analysis.Equilibrium;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.ProofFixtures;
import org.epifront.analysis.internal.proof.theorem.CentreManifold;
import org.epifront.model.Model;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CentreManifoldTest {
  private static CentreManifold of(Model model) {
    return CentreManifoldSearch.of(ProofFixtures.theorems(model).groundwork());
  }

  @Test
  void sirHasTheCoefficientsOfTheTextbook() {
    CentreManifold found = of(LocalModels.named("SIR"));
    assertEquals("β", found.parameter());
    // β = μ(γ + μ)/Λ, a = -2(γ + μ)²/Λ and b = Λ/μ.
    assertEquals(0.02, found.at(), 1e-14);
    assertEquals(-0.16, found.a(), 1e-12);
    assertEquals(20, found.b(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SIR",
        "SIRS",
        "SEIR",
        "closed SEIRS",
        "eliminated SEIR",
        "literal rates",
        "awkward virus",
        "fast and slow",
        "mers",
        "ebola",
        "covid-sear",
        "covid-seirs",
        "covid-reinfection",
        "dengue",
        "cholera"
      })
  void theseAreAlwaysForward(String name) {
    CentreManifold found = of(LocalModels.named(name));
    assertEquals(Optional.of(Bifurcations.Direction.FORWARD), found.direction());
    assertEquals(Optional.empty(), found.formulas().orElseThrow().backwardIf());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"vaccination", "feng-tb.epi", "zhang-liu-treatment.epi", "vectors and deaths"})
  void theFormulasAndTheConditionHoldAtOtherValues(String name) {
    Model model = LocalModels.named(name);
    CentreManifold general = of(model);
    CentreManifold.Symbols formulas = general.formulas().orElseThrow();
    Random random = new Random(3);
    Set<Boolean> seen = new HashSet<>();
    for (int k = 0; k < 20; k++) {
      Analysis other = LocalModels.varied(model, 20, random);
      double at = LocalModels.value(formulas.at(), general.where(), other);
      assertEquals(1, other.with(Map.of(general.parameter(), at)).r0().get(), 1e-9);
      boolean backward =
          LocalModels.value(formulas.backwardIf().orElseThrow(), general.where(), other) == 1;
      assertEquals(backward, LocalModels.value(formulas.a(), general.where(), other) > 0);
      seen.add(backward);
    }
    assertEquals(Set.of(true, false), seen);
  }

  /** The unit state is the first infected one. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SEIR",
        "closed SEIRS",
        "vaccination",
        "feng-tb.epi",
        "zhang-liu-treatment.epi",
        "vectors and deaths",
        "dahari-hcv.epi"
      })
  void theBranchLeavesTheThresholdWithTheSlopeOfMinusTwoBOverA(String name) {
    Model model = LocalModels.named(name);
    CentreManifold found = of(model);
    double step = -Math.signum(found.a() * found.b()) * 1e-5 * found.at();
    double smallest =
        Analysis.of(model)
            .with(Map.of(found.parameter(), found.at() + step))
            .equilibria()
            .get()
            .all()
            .stream()
            .filter(state -> state.kind() == Equilibrium.Kind.ENDEMIC)
            .mapToDouble(state -> state.state().values().get(model.infectedIndices()[0]))
            .min()
            .orElseThrow();
    assertEquals(1, smallest / (-2 * found.b() / found.a() * step), 0.02);
  }

  @Test
  void vaccinationIsBackwardUnderAShortCondition() {
    CentreManifold found = of(LocalModels.named("vaccination"));
    assertEquals(Optional.of(Bifurcations.Direction.BACKWARD), found.direction());
    assertEquals(
        "γ*φ*σ*(1 - σ) > (θ + φ*σ)^2",
        ExprPrinter.print(found.formulas().orElseThrow().backwardIf().orElseThrow()));
  }

  private static CentreManifold ofTwoRoutes(String inflow) {
    return of(
        Models.parse(
            """
                parameter Λ = 2 parameter μ = 0.1 parameter γ = 0.3
                parameter β1 = 0.05 parameter β2 = 0.2
                compartments S, I, J infected I, J initial S = 9, I = 1
                S' = %s - (β1*I + β2*J)*S - μ*S
                I' = (β1*I + β2*J)*S - (γ + μ)*I
                J' = γ*I - 0.4*J"""
                .formatted(inflow)));
  }

  @Test
  void whereNoRouteAloneReachesTheThresholdTheInflowDoes() {
    CentreManifold found = ofTwoRoutes("Λ");

    assertEquals("Λ", found.parameter());
    // S = Λ/μ = 2, and the Jacobian is that of the next test; b = v2*(β1 + β2*w3)/μ.
    assertEquals(0.2, found.at(), 1e-12);
    assertEquals(2 * 4.0 / 7 * -4 * 0.2, found.a(), 1e-10);
    assertEquals(4.0 / 7 * 0.2 / 0.1, found.b(), 1e-8);
  }

  @Test
  void withoutSuchAnInflowAllRoutesAreScaled() {
    CentreManifold found = ofTwoRoutes("2");

    assertEquals(Set.of("β1", "β2"), Set.of(found.parameter().split(", ")));
    // R0 = 10 and w = (-4, 1, 3/4). The column of J gives v = (0, 4/7, 4/7).
    assertEquals(0.1, found.at(), 1e-12);
    assertEquals(2 * 4.0 / 7 * -4 * 0.1 * 0.2, found.a(), 1e-12);
    assertEquals(4.0 / 7 * 20 * 0.2, found.b(), 1e-10);
  }

  @Test
  void numbersAloneAreCalledSo() {
    CentreManifold found = of(LocalModels.named("wearing-erlang.epi"));
    assertEquals(Optional.empty(), found.formulas());
    assertTrue(found.statement().template().contains("numbers for the model's values alone"));
  }

  @ParameterizedTest
  @CsvSource({"closed-sir, attracts", "aguiar-dengue.epi, simple"})
  void aFailingHypothesisIsNamed(String name, String word) {
    assertTrue(Groundwork.attempt(() -> of(LocalModels.named(name))).reason().contains(word));
  }
}

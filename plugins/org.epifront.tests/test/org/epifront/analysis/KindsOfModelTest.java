package org.epifront.analysis;

import static org.epifront.analysis.Analyses.assertClose;
import static org.epifront.analysis.Analyses.assertState;
import static org.epifront.analysis.Analyses.example;
import static org.epifront.analysis.Analyses.text;
import static org.epifront.analysis.Analyses.verdicts;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.epifront.model.expr.ExprPrinter;
import org.junit.jupiter.api.Test;

/** One example of each kind of model, against its closed form. */
class KindsOfModelTest {
  @Test
  void closedPopulation() {
    Analysis sir = example("closed-sir");
    assertState(sir.diseaseFree().get(), 1000, 0, 0);
    assertClose(2.5, sir.r0());
    assertEquals("β/γ", text(sir.formulas().r0()));
    assertEquals(
        List.of(false), sir.equilibria().get().all().stream().map(Equilibrium::isolated).toList());
    assertEquals("S + I + R", ExprPrinter.print(sir.equilibria().get().conserved().get(0).sum()));

    Equilibrium endemic = sir.with(Map.of("ω", 0.01)).endemic().get();
    assertState(endemic.state(), 400, 600 * 0.01 / 0.21, 600 * 0.2 / 0.21);
    assertEquals(Stability.STABLE, endemic.stability());
    assertEquals(1, endemic.structuralZeros());
    assertEquals(new Eigenvalue(0, 0), endemic.eigenvalues().get(2));
  }

  @Test
  void eightBillionPeople() {
    Analysis measles = example("measles-world");
    double mu = 1 / (70.0 * 365);
    double r0 = 0.4 * 2.5 / 8 / ((1 / 8.0 + mu) * (1 / 6.0 + mu));
    assertClose(r0, measles.r0());
    assertEquals("β*σ*(1 - p)/((μ + σ)*(μ + γ))", text(measles.formulas().r0()));
    assertClose(mu * 8e9 * (r0 - 1) / 2.5, measles.endemic().get().state().values().get(2), 1e-9);
    assertClose(1 - 0.4 / r0, Analyses.threshold(measles, "p").crossing().get().value(), 1e-10);
  }

  @Test
  void hostAndVector() {
    Analysis dengue = example("dengue");
    assertClose(
        Math.sqrt(0.25 * 0.4 * 0.5 * 2 / (0.1 * (1 / 7.0 + 1 / (70.0 * 365)))), dengue.r0());
    assertEquals("sqrt(M*a^2*b*c/(μv*H*(γ + μh)))", text(dengue.formulas().r0()));
    assertTrue(dengue.formulas().endemic().isDefined());
  }

  @Test
  void reservoir() {
    Analysis cholera = example("cholera");
    assertClose(1e4 * (1e-5 + 0.5 * 20 * 3 / 1e6) / 0.2001, cholera.r0());
    assertEquals("Λ*(βI + βW*ξ/(κ*δ))/(μ*(μ + γ))", text(cholera.formulas().r0()));
    assertTrue(cholera.formulas().endemic().reason().contains("degree 2"));
  }

  @Test
  void twoStrains() {
    Analysis strains = example("two-strains");
    assertClose(3, strains.r0());
    assertEquals("max(Λ*β1/(μ*(μ + γ1)), Λ*β2/(μ*(μ + γ2)))", text(strains.formulas().r0()));
    assertEquals(
        List.of(
            "disease-free unstable saddle",
            "endemic unstable saddle-focus",
            "endemic stable focus"),
        verdicts(strains));
    assertState(strains.equilibria().get().all().get(1).state(), 500, 0, 10, 490);
    assertState(strains.endemic().get().state(), 1000 / 3.0, 200 / 3.0, 0, 600);
    assertEquals(List.of("I2"), strains.waveSpeed().get().drivers());
    assertClose(2 * Math.sqrt(0.5), strains.waveSpeed().map(WaveSpeed::speed));
    assertClose(2 * Math.sqrt(0.2), strains.waveSpeed("I1").map(WaveSpeed::speed));
  }

  @Test
  void vaccinationWithTwoEndemicStatesBelowTheThreshold() {
    Analysis vaccination = example("vaccination");
    assertClose(3.5 * (0.02 + 0.2 * 0.3) / 0.32, vaccination.r0());
    assertEquals(
        List.of("disease-free stable node", "endemic unstable saddle", "endemic stable node"),
        verdicts(vaccination));
    // The force of infection solves σ λ² + (θ + σφ + σ(γ - β)) λ + γ(θ + φ) - β(θ + σφ) = 0.
    double root = Math.sqrt(0.42 * 0.42 - 4 * 0.2 * 0.04);
    List<Equilibrium> all = vaccination.equilibria().get().all();
    assertClose(1000 / 3.5 * (0.42 - root) / 0.4, all.get(1).state().values().get(2), 1e-10);
    assertClose(1000 / 3.5 * (0.42 + root) / 0.4, all.get(2).state().values().get(2), 1e-10);
  }

  @Test
  void relapse() {
    Analysis relapse = example("relapse");
    assertClose(0.01 * 0.0052 / (2e-4 * 0.1052), relapse.r0());
    assertEquals("β*(μ + ρ)/(μ*(μ + γ + ρ))", text(relapse.formulas().r0()));
  }

  @Test
  void verticalTransmission() {
    Analysis vertical = example("vertical-transmission");
    assertClose((0.15 + 0.6 * 0.02) / 0.07, vertical.r0());
    assertEquals("(β + μ*p)/(μ + γ)", text(vertical.formulas().r0()));
    double susceptible = 1e5 * (0.07 - 0.012) / 0.15;
    assertState(
        vertical.endemic().get().state(),
        susceptible,
        (1e5 - susceptible) * 2 / 7,
        (1e5 - susceptible) * 5 / 7);
  }

  @Test
  void saturatingIncidence() {
    Analysis saturating = example("saturating-incidence");
    assertClose(0.5 / 0.11, saturating.r0());
    assertClose(
        0.01 * (0.5 / 0.11 - 1) / (5e-4 + 0.05 * 0.01),
        saturating.endemic().get().state().values().get(1),
        1e-10);
    assertEquals(0.0, saturating.elasticities().r0().get().get("α"));
  }

  @Test
  void logisticGrowth() {
    Analysis rabies = example("fox-rabies");
    assertClose(80 * 13 * 4 / (14.0 * 74), rabies.r0());
    assertEquals("β*σ*K/((σ + a)*(α + a))", text(rabies.formulas().r0()));
    assertEquals(
        List.of("disease-free unstable saddle", "other unstable saddle", "endemic stable focus"),
        verdicts(rabies));
    assertState(rabies.equilibria().get().all().get(1).state(), 0, 0, 0);
    Analyses.assertCaveat(
        "No endemic equilibrium is stable", rabies.with(Map.of("K", 14.0)).endemic());
  }

  @Test
  void turingPatterns() {
    Analysis patterns = example("turing-patterns");
    double infected = (1 + Math.sqrt(1 - 4 * 2.8 * 2.8 / 35)) / 5.6;
    double force = 35 * infected * infected;
    Turing turing = patterns.turing().get();
    assertTrue(turing.unstable());
    for (Turing.Mode mode : turing.dispersion()) {
      double a = -1 - force - 6 * Math.pow(mode.wavenumber(), 2);
      double d = 2.8 - Math.pow(mode.wavenumber(), 2);
      assertEquals(
          (a + d + Math.sqrt(Math.max(0, (a - d) * (a - d) - 4 * 5.6 * force))) / 2,
          mode.growthRate(),
          1e-9);
      assertTrue(mode.growthRate() <= turing.fastest().growthRate());
    }
    assertFalse(patterns.with(Map.of("D_S", 1.0)).turing().get().unstable());

    // The band opens where (D_S J22 + J11)² = 4 D_S det J, and is then as narrow as one likes.
    double critical = Math.pow((Math.sqrt(2.8 * (force - 1)) + Math.sqrt(5.6 * force)) / 2.8, 2);
    assertTrue(patterns.with(Map.of("D_S", critical * 1.00001)).turing().get().unstable());
    assertFalse(patterns.with(Map.of("D_S", critical * 0.99999)).turing().get().unstable());
  }
}

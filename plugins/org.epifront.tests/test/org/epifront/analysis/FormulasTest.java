package org.epifront.analysis;

import static org.epifront.analysis.Analyses.assertCaveat;
import static org.epifront.analysis.Analyses.example;
import static org.epifront.analysis.Analyses.of;
import static org.epifront.analysis.Analyses.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.epifront.model.expr.Exprs;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;

/** The shape of formulas, and what they take for granted. */
class FormulasTest {
  private static final String SIR =
      "compartments S, I, R infected I parameter β = 0.001 parameter γ = 0.1 initial S = 990, I = 10 flow I -> R : γ*I ";

  @Test
  void addsUpTheRoutesOfInfection() {
    Analysis analysis =
        of(
            """
        compartments S, E, A, I infected E, A, I initial S = N - 10, I = 10
        parameter N = 1e6 parameter β = 0.5 parameter η = 0.4 parameter p = 0.3 parameter σ = 0.2 parameter γa = 0.15 parameter γ = 0.1
        S' = -β*S*(I + η*A)/N E' = β*S*(I + η*A)/N - σ*E A' = p*σ*E - γa*A I' = (1 - p)*σ*E - γ*I""");
    assertEquals("β*(η*p/γa + (1 - p)/γ)", text(analysis.formulas().r0()));
    assertEquals(Exprs.name("N"), analysis.formulas().diseaseFree().get().get("S"));
  }

  @Test
  void keepsAParameterThatIsZero() {
    assertEquals(
        text(example("mers").formulas().r0()),
        text(example("mers").with(Map.of("λ", 0.0)).formulas().r0()));
  }

  @Test
  void keepsFunctionsOfParameters() {
    assertEquals(
        "β*exp(-τ)*(S + I)/γ",
        text(
            of(SIR + "parameter τ = 0.5 flow S -> I : exp(-τ)*S*(1 - exp(-β*I))").formulas().r0()));
  }

  @Test
  void takesASquareRootForTheDiseaseFreeState() {
    Analysis analysis = of(SIR + "parameter a = 3 flow S -> I : β*S*I flow -> S : a + S - S^2");
    Analyses.assertClose(
        0.01 * 3, analysis.model().with("a", 6).evaluate(analysis.formulas().r0().get()), 1e-13);
  }

  @Test
  void saysWhatItTakesForGranted() {
    Analysis balanced =
        of(
            SIR
                + "parameter b = 0.01 parameter d = 0.01 flow S -> I : β*S*I flow -> S : b*(S + I + R) flow S, I, R -> : d per capita");
    assertEquals("β*(S + I + R)/(γ + d)", text(balanced.formulas().r0()));
    assertCaveat("holds while b = d", balanced.formulas().r0());
    assertCaveat(
        "holds while p = 1", of(SIR + "parameter p = 1 flow S -> I : β*S*I^p").formulas().r0());
    assertCaveat(
        "holds while D_I = D_E",
        example("ebola").with(Map.of("D_I", 1.0)).formulas().minimumSpeed());
    assertCaveat("condition", of(SIR + "flow S -> I : β*min(S, 500)*I").formulas().r0());
  }

  @Test
  void keepsTheNumberWhereThereIsNoFormula() {
    Analysis analysis = Analysis.of(Models.parse(LargeModels.stratified(3, 1)));
    Analyses.assertUndefined(Cause.NO_FORMULA, analysis.formulas().r0());
    assertTrue(analysis.r0().isDefined());
  }
}

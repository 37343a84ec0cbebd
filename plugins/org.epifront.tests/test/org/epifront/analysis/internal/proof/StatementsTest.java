package org.epifront.analysis.internal.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.internal.proof.sheet.Exposition;
import org.epifront.analysis.internal.proof.sheet.ProofText;
import org.epifront.analysis.internal.proof.sheet.TheoremSheet;
import org.epifront.analysis.internal.proof.theorem.ProofLine;
import org.epifront.analysis.internal.proof.theorem.Theorem;
import org.epifront.analysis.internal.proof.theorem.TheoremKind;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;

/** A statement says no more than its check has shown, and names all that it needs. */
class StatementsTest {
  private static final String OPEN = "S' = Λ - β*S*I - μ*S; I' = β*S*I - (μ + γ)*I";

  private static TheoremSheet sheet(Model model) {
    return TheoremSheet.of(Analysis.of(model), Progress.NONE);
  }

  private static String sentence(TheoremSheet sheet, TheoremKind kind) {
    return new Exposition(sheet).sentence(sheet.get(kind));
  }

  private static void assertSays(String part, String sentence) {
    assertTrue(sentence.contains(part), sentence);
  }

  @Test
  void countersAreNeitherBoundedNorAtRest() {
    TheoremSheet sheet = sheet(SmallEpidemics.of(OPEN + "; R' = γ*I; C' = β*S*I"));
    for (TheoremKind kind : TheoremKind.values()) {
      assertEquals(
          kind != TheoremKind.POSITIVE,
          sentence(sheet, kind).contains("This leaves aside R and C,"),
          kind.label());
    }
  }

  @Test
  void aTotalBoundsItsCounters() {
    TheoremSheet sheet = sheet(SmallEpidemics.of("S' = -β*S*I; I' = β*S*I - γ*I; R' = γ*I"));
    assertFalse(sentence(sheet, TheoremKind.BOUNDED).contains("aside"));
  }

  /** The second population has an endemic state too, but only with a total above its own. */
  @Test
  void aSupposedEndemicStateMustLieInTheRegion() {
    TheoremSheet sheet =
        sheet(
            SmallEpidemics.of(
                "S1' = γ*I1 - β*S1*I1; I1' = β*S1*I1 - γ*I1; S2' = r*I2 - c*S2*I2; I2' = c*S2*I2 - r*I2"));
    assertSays(
        "positive, and with S1 + I1 = N0 and S2 + I2 = N0. Then it",
        sentence(sheet, TheoremKind.ENDEMIC_GLOBAL));
    assertEquals(Theorem.Verdict.CONDITION_FAILS, sheet.get(TheoremKind.ENDEMIC_GLOBAL).verdict());
  }

  @Test
  void solutionsThatMayDieOutApproachOnlyWhileTheyAreDefined() {
    TheoremSheet sheet =
        sheet(SmallEpidemics.of("S' = r*S*(1 - S/K) - b*S*I/(S + I); I' = b*S*I/(S + I) - γ*I"));
    assertSays(
        "approaches that region, for as long as the rates are defined.",
        sentence(sheet, TheoremKind.BOUNDED));
  }

  @Test
  void aStatementThatStandsAloneHasItsOwnAssumptions() {
    TheoremSheet sheet =
        sheet(SmallEpidemics.of(OPEN.replace("(μ + γ)", "(μ + γ - q)") + "; R' = γ*I - μ*R"));
    assertSays("Assume μ + γ - q > 0.", sentence(sheet, TheoremKind.ENDEMIC_EXISTS));
  }

  @Test
  void aParameterThatIsTiedToAnotherDoesNotHaveAllValues() {
    Model model =
        Models.parse(
            """
            compartments S, I
            infected I
            parameter μ = 0.02
            parameter b = μ
            S' = b*(S + I) - 0.5*S*I - μ*S
            I' = 0.5*S*I - μ*I
            initial S = 0.99, I = 0.01
            """);
    List<ProofLine> preamble = new Exposition(sheet(model)).preamble();
    assertSays("The theorems assume b = μ.", first(model, preamble));
  }

  @Test
  void aStrainThatMutatesIsNeverAlone() {
    String strains =
        "S' = Λ - β*S*(I1 + I2) - μ*S; I1' = β*S*I1 - (μ + θ)*I1; I2' = β*S*I2 - (μ + θ + α)*I2";
    assertSays(
        "at which it alone is present.",
        sentence(sheet(SmallEpidemics.of(strains)), TheoremKind.ENDEMIC_EXISTS));
    assertSays(
        "at which it is present.",
        sentence(sheet(SmallEpidemics.of(strains + " + θ*I1")), TheoremKind.ENDEMIC_EXISTS));
  }

  @Test
  void proportionsDoNotDiffuseAsNumbersDo() {
    Model model =
        SmallEpidemics.of(
            "S' = r*(S + I) - b*S*I/(S + I) - μ*S; I' = b*S*I/(S + I) - μ*I; diffusion S, I = d");
    TheoremSheet sheet = sheet(model);
    assertSays(
        "has not been shown to carry over to diffusion",
        first(model, new Exposition(sheet).remarks(sheet.get(TheoremKind.DISEASE_FREE_GLOBAL))));
  }

  private static String first(Model model, List<ProofLine> lines) {
    return new ProofText(model).of((ProofLine.Prose) lines.get(0));
  }
}

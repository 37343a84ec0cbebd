package org.epifront.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.epifront.dsl.ide.EditorServices;
import org.epifront.model.Progress;
import org.epifront.model.source.SourceText;
import org.epifront.report.document.Block;
import org.epifront.report.document.Section;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;

/** The reading of a model, as the hover, the analysis and its JSON show it. */
class ShownReadingTest {
  private static final String CHOLERA =
      """
      model Cholera
      compartments S, I, R, W
      infected I, W
      parameter β = 0.002 parameter γ = 0.2 parameter μ = 0.05 parameter ξ = 2 parameter δ = 0.5
      S' = 5 - β*S*W - μ*S
      I' = β*S*W - (γ + μ)*I
      R' = γ*I - μ*R
      W' = ξ*I - δ*W
      initial S = 99, I = 1
      """;

  private static final String STRATIFIED =
      """
      model Ages
      index age = 1 .. 12
      compartments S[age], I[age]
      infected I
      infection S -> I : 0.03*S*sum(I)
      flow I -> S : 0.2*I
      initial S = 1, I = 0.01
      """;

  /** At the end of the first stretch of text that is spelt like {@code before}. */
  private static String hover(String text, String before) {
    return EditorServices.of(new SourceText(null, text))
        .hover(text.indexOf(before) + before.length())
        .map(EditorServices.Hover::markdown)
        .orElse("");
  }

  private static Findings analyze(String text) {
    return AnalyzeOperation.analyze(Models.parse(text), Progress.NONE);
  }

  private static List<Block> shown(Findings findings) {
    return ((Section) findings.section().blocks().get(0))
        .blocks().stream()
            .filter(block -> block instanceof Section part && part.title().startsWith("How the"))
            .flatMap(block -> ((Section) block).blocks().stream())
            .toList();
  }

  private static void assertHas(String part, String text) {
    assertTrue(text.contains(part), text);
  }

  @Test
  void theHoverTellsWhatATermIsAndWhereItGoes() {
    String infection = "Read as **new infection**, from S to I: `β*S*W`";
    assertHas(infection, hover(CHOLERA, "I' = "));
    assertHas(infection, hover(CHOLERA, "5 - β*"));
    assertHas("**S**, a compartment", hover(CHOLERA, "5 - β*"));
    assertHas("**shedding or production**, into W: `ξ*I`", hover(CHOLERA, "ξ*"));
    String losses = hover(CHOLERA, "(γ + μ)*");
    assertHas("**transfer**, from I to R: `γ*I`", losses);
    assertHas("**death or removal**, from I: `μ*I`", losses);
    assertFalse(hover(CHOLERA, "initial ").contains("Read as"));
  }

  /** With births in F, R0 is (β + p)/γ = 2; with them in V it is β/(γ - p) = 3. */
  @Test
  void aDoubtComesWithTheOtherR0() {
    String text =
        """
        model M compartments I infected I
        parameter β = 0.3 parameter γ = 0.2 parameter p = 0.1
        I' = β*(1 - I)*I + p*I - γ*I
        """;
    assertHas("if `p*I` did not count as new infection, R0 would be 3.", hover(text, "+ p*"));
    assertFalse(hover(text, "- γ*").contains("doubt"));
    Map<?, ?> json = (Map<?, ?>) analyze(text).json().get("reading");
    Map<?, ?> doubt = (Map<?, ?>) ((List<?>) json.get("doubts")).get(0);
    assertEquals(
        List.of("I", "p*I", true),
        List.of(doubt.get("state"), doubt.get("rate"), doubt.get("counted")));
    assertEquals(3, (Double) doubt.get("r0Otherwise"), 1e-9);
  }

  @Test
  void aTextWithAnErrorGetsNoReading() {
    assertFalse(hover(CHOLERA.replace("μ*R", "oops"), "5 - β*").contains("Read as"));
  }

  @Test
  void theAnalysisHasARowForEachInfectionAndEachOtherKind() {
    Findings findings = analyze(CHOLERA);
    assertEquals(
        List.of(
            List.of("new infection", "S → I: β*S*W"),
            List.of("shedding or production", "→ W: ξ*I"),
            List.of("transfer", "I → R"),
            List.of("birth or inflow", "S"),
            List.of("death or removal", "S, I, R, W")),
        ((Block.Table) shown(findings).get(0)).rows());
    Map<?, ?> json = (Map<?, ?>) findings.json().get("reading");
    assertEquals(
        Map.of("kind", "infection", "from", "S", "to", "I", "rate", "β*S*W", "line", 6),
        ((List<?>) json.get("terms")).get(0));
    assertEquals(8, json.get("termCount"));
  }

  @Test
  void strataShareALine() {
    assertHas("and 11 more like it", hover(STRATIFIED, "I -"));
    List<List<String>> rows = ((Block.Table) shown(analyze(STRATIFIED)).get(0)).rows();
    assertEquals(2, rows.size());
    assertEquals(List.of("transfer", "I → S"), rows.get(1));
  }
}

package org.epifront.cli;

import static org.epifront.testing.Execution.epifront;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.epifront.analysis.Analysis;
import org.epifront.analysis.internal.proof.sheet.TheoremSheet;
import org.epifront.export.latex.LatexExporter;
import org.epifront.model.Model;
import org.epifront.model.expr.Derivative;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Theorems as the command prints and exports them. */
class ShownTheoremsTest {
  /** R0 is β*Λ/(μ*(γ + μ)) = 3, and the endemic state has S = 100/3 and I = 20/3. */
  private static final String SIR =
      """
      model Sir
      compartments S, I, R infected I
      parameter Λ = 10 parameter β = 0.03 parameter γ = 0.9 parameter μ = 0.1
      S' = Λ - β*S*I - μ*S
      I' = β*S*I - (γ + μ)*I
      R' = γ*I - μ*R
      initial S = 99, I = 1
      """;

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("sir.epi"), text);
  }

  private Map<String, JsonObject> theorems(String text) throws IOException {
    Map<String, JsonObject> all = new LinkedHashMap<>();
    for (JsonElement each :
        epifront("analyze", file(text), "--json").expect(0).json().getAsJsonArray("theorems")) {
      all.put(each.getAsJsonObject().get("kind").getAsString(), each.getAsJsonObject());
    }
    return all;
  }

  private static String member(Map<String, JsonObject> theorems, String kind, String key) {
    JsonElement value = Objects.requireNonNull(theorems.get(kind)).get(key);
    return value.isJsonNull() ? "null" : value.getAsString();
  }

  private static List<String> column(Map<String, JsonObject> theorems, String key) {
    return theorems.keySet().stream().map(kind -> member(theorems, kind, key)).toList();
  }

  @Test
  void theJsonHasEveryKindWithFormulasThatCanBeEvaluated() throws IOException {
    Map<String, JsonObject> all = theorems(SIR);
    assertEquals(
        "[positive, bounded, disease-free-local, disease-free-global, endemic-exists, endemic-local, endemic-global]",
        all.keySet().toString());
    assertEquals(Collections.nCopies(7, "true"), column(all, "proved"));
    assertEquals("[true, true, false, false, true, true, true]", column(all, "applies").toString());
    assertEquals("S + I + R <= Λ/μ", member(all, "bounded", "region"));
    assertEquals("r0 > 1", member(all, "endemic-global", "condition"));
    Model model = Models.parse(SIR);
    Expr lyapunov = Models.expression(model, member(all, "endemic-global", "lyapunov"));
    Map<String, Expr> steady =
        Map.of(
            "endemic(S)",
            Exprs.num(100.0 / 3),
            "endemic(I)",
            Exprs.num(20.0 / 3),
            "endemic(R)",
            Exprs.num(60));
    Expr rate =
        Exprs.sum(
            IntStream.range(0, 3)
                .mapToObj(
                    i ->
                        Exprs.mul(
                            Derivative.of(lyapunov, model.stateNames().get(i)),
                            model.rates().get(i)))
                .toList());
    assertTrue(model.evaluate(Exprs.substitute(rate, steady)) < 0);
  }

  @Test
  void aModelsOwnR0IsNeverTakenForOurs() throws IOException {
    String text = SIR.replace("γ", "r0");
    Map<String, JsonObject> all = theorems(text);
    Model model = Models.parse(text);
    Expr condition = Models.expression(model, member(all, "endemic-exists", "condition"));
    assertEquals(3, model.evaluate(Exprs.arg(condition, 0)), 1e-12);
  }

  @Test
  void noTheoremAppliesThatTimeOrAnEventMayBreak() throws IOException {
    Map<String, JsonObject> pulsed = theorems(SIR + "event influx at 5 { S = S + 1000 }");
    assertEquals(Collections.nCopies(7, "false"), column(pulsed, "applies"));
    assertTrue(member(pulsed, "bounded", "statement").startsWith("Leave the events out."));
    Map<String, JsonObject> seasonal = theorems(SIR.replace("β = 0.03", "β = 0.03*(2 + sin(t))"));
    assertEquals("false", member(seasonal, "endemic-global", "proved"));
    assertTrue(member(seasonal, "endemic-global", "reason").contains("depend on time"));
    epifront("analyze", folder.resolve("sir.epi")).expect(0).prints("No theorem is proved.");
  }

  @Test
  void aGrowingPopulationIsUnboundedAndItsOtherTheoremsAreOfProportions() throws IOException {
    Map<String, JsonObject> all =
        theorems(
            SIR.replace("S' = Λ", "S' = 2*μ*(S + I + R)")
                .replace("β*S*I", "100*β*S*I/(S + I + R)"));
    assertEquals("false", member(all, "bounded", "proved"));
    assertEquals("true", member(all, "disease-free-local", "proportions"));
    assertTrue(member(all, "disease-free-local", "statement").contains("proportions"));
  }

  @Test
  void theTerminalPrintsProofsOnlyOnRequest() throws IOException {
    String brief =
        epifront("analyze", file(SIR)).expect(0).prints("proved if R0 > 1; applies here").out();
    assertFalse(brief.contains("LaSalle"));
    epifront("analyze", file(SIR), "--proofs").expect(0).prints("LaSalle", "S' = Λ ≥ 0");
  }

  @Test
  void noLineOfAProofIsTooLong() {
    for (String name : List.of("covid-reinfection.epi", "dengue.epi")) {
      String text = epifront("analyze", Repository.example(name), "--proofs").expect(0).out();
      assertEquals(
          List.of(),
          text.substring(text.indexOf("\nTheorems\n"))
              .lines()
              .filter(line -> line.length() > 120)
              .toList());
    }
  }

  @Test
  void theLatexExportReadsLikeAPaper() {
    String text = String.join("", new LatexExporter().export(Models.parse(SIR)).values());
    assertEquals(8, text.split("\\\\begin\\{proof}", -1).length);
    for (String part :
        List.of(
            "\\begin{theorem}[Positivity]", "$\\mathcal{R}_0 > 1$", "S^{*}", "S^{0}", "\\dot{S}")) {
      assertTrue(text.contains(part), part);
    }
    assertFalse(text.contains("endemic("));
  }

  @Test
  void theSearchCanBeCancelled() {
    Analysis analysis = Analysis.of(Models.parse(SIR));
    assertThrows(CancellationException.class, () -> TheoremSheet.of(analysis, () -> true));
  }

  @Test
  void theLatexExportSetsNamesInSentencesAndEndsEachSentence(@TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.epi"),
            """
            model M  compartments Sh, V, Ih  infected Ih  initial Sh = 990, Ih = 10
            parameter Λ = 10  parameter β = 0.002  parameter μ = 0.01  parameter γ = 0.5
            parameter φ = 0.1  parameter σ = 0.2  parameter θ = 0  parameter Sh0 = 1
            Sh' = Λ - β*Sh*Ih - (μ + φ)*Sh + γ*Ih + θ*V
            V' = φ*Sh - σ*β*V*Ih - (μ + θ)*V
            Ih' = β*Sh*Ih + σ*β*V*Ih - (μ + γ)*Ih""");
    epifront("export", file, "--to", "latex", "--out", folder).expect(0);
    String text = Files.readString(folder.resolve("M.tex"));

    for (String words :
        List.of(
            "the endemic value of $I_{h}$:",
            "$R_{1}$ is the reproduction number",
            "$\\theta$ = 0.",
            "is $J$, whose entries",
            "S_{h,0}")) {
      assertTrue(text.contains(words), words);
    }
  }

  @Test
  void aLongFaceIsPartedFromItsRateAndALocalTheoremNeedsNoOpenBound(@TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.epi"),
            """
            model A  index age = young, old  compartments S[age], I[age], R[age]  infected I
            parameter β[age] = [0.004, 0.002]  parameter γ = 0.2  parameter μ = 0.02
            parameter a = 0.05  parameter Λ = 5  initial S[young] = 100, I[young] = 1
            flow -> S[young] : Λ  flow S[young] -> S[old] : a*S[young]
            flow S -> I : β*S*sum(I)  flow I -> R : γ*I  flow S, I, R -> : μ per capita""");
    epifront("analyze", file, "--proofs").expect(0).prints("= Λ/μ\n    we have\n");
    JsonObject local =
        epifront("analyze", file, "--json")
            .json()
            .getAsJsonArray("theorems")
            .get(5)
            .getAsJsonObject();
    assertTrue(
        local.get("statement").getAsString().endsWith("asymptotically stable."), local::toString);
  }
}

package org.epifront.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.epifront.analysis.Analysis;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.expr.Exprs;
import org.epifront.report.document.Block;
import org.epifront.report.document.PlainText;
import org.epifront.report.document.Section;
import org.epifront.report.figure.TypesetFormula;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.epifront.workflow.internal.analysis.ElasticityProvider;
import org.epifront.workflow.internal.analysis.EquilibriaProvider;
import org.epifront.workflow.internal.analysis.ReproductionProvider;
import org.epifront.workflow.internal.analysis.WaveProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Formulas with their abbreviations, as a reader and a program get them. */
class FormulaPageTest {
  @ParameterizedTest
  @ValueSource(strings = {"granich-hiv", "wang-zhao-patch", "tang-covid"})
  void everyLineFitsAndIsTypeset(String name) {
    Model model = Models.read(Repository.resource("literature/" + name + ".epi"));
    Section analysis = AnalyzeOperation.analyze(model, Progress.NONE).section();
    String text = PlainText.of((Section) analysis.blocks().get(0));
    assertTrue(text.contains("where ") && text.contains("Part of R0"), text);
    text.lines().forEach(line -> assertTrue(line.length() <= 120, line));
    assertTypeset(analysis);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "formulas/vaccine",
        "formulas/strains",
        "formulas/groups",
        "formulas/unequal",
        "literature/gao-zika"
      })
  void whatFollowsFromR0FitsAndIsTypeset(String name) {
    var request =
        new AnalysisRequest(
            Analysis.of(Models.read(Repository.resource(name + ".epi"))), List.of(), Progress.NONE);
    for (AnalysisProvider provider :
        List.of(
            new ReproductionProvider(),
            new EquilibriaProvider(),
            new WaveProvider(),
            new ElasticityProvider())) {
      provider
          .analyze(request)
          .map(findings -> findings.section())
          .ifPresent(
              section -> {
                PlainText.of(section)
                    .lines()
                    .forEach(line -> assertTrue(line.length() <= 120, line));
                assertTypeset(section);
              });
    }
  }

  @Test
  void printsTheEndemicValueOfAStratum() {
    Model model = Models.parse("index age = young, \"65+\"  compartments S[age]");
    assertEquals(
        "endemic(S[\"65+\"])*endemic(S[young])",
        model.print(Exprs.mul(Exprs.name("endemic(S[65+])"), Exprs.name("endemic(S[young])"))));
  }

  private static void assertTypeset(Block block) {
    if (block instanceof Section section) {
      section.blocks().forEach(FormulaPageTest::assertTypeset);
    } else if (block instanceof Block.Formula formula) {
      assertTrue(new TypesetFormula(formula.latex(), 15).isTypeset(), formula::latex);
    }
  }

  @Test
  void writesAnInitialValueAsTheDiseaseFreeOne() {
    Model model =
        Models.parse(
            """
            compartments S, A, I, R  infected A, I  initial S = 1020, I = 4
            parameter β = 1/1024  parameter σ = 0.5  parameter γ = 0.25
            flow S -> A : β*S*(A + I)  flow A -> I : σ*A  flow I -> R : γ*I""");
    var r0 =
        (Map<?, ?>)
            Objects.requireNonNull(AnalyzeOperation.analyze(model, Progress.NONE).json().get("r0"));
    assertEquals("β*disease_free(S)*(σ + γ)/(σ*γ)", r0.get("formula"));
    assertEquals(
        Map.of("formula", "β*S0*(σ + γ)/(σ*γ)", "where", Map.of("S0", "disease_free(S)")),
        r0.get("short"));
    assertEquals(
        List.of(
            Map.of("name", "via A", "value", 2.0, "formula", "β*disease_free(S)/σ"),
            Map.of("name", "via I", "value", 4.0, "formula", "β*disease_free(S)/γ")),
        r0.get("parts"));
  }

  @Test
  void aProgramGetsTheForceOfInfectionBeforeWhatUsesIt() {
    Model model =
        Models.parse(
            """
            compartments S, E, I, T  infected E, I  initial S = 20000, E = 4000, I = 500
            parameter Λ = 400  parameter b = 16  parameter p = 0.1
            parameter k = 0.005  parameter μ = 0.016  parameter r = 2
            let f = b*I/(S + E + I + T)
            flow -> S : Λ  flow S, E, I, T -> : μ per capita
            flow S, T -> E : f per capita  flow E -> I : (k + p*f)*E  flow I -> T : r*I""");
    var all =
        (List<?>)
            Objects.requireNonNull(
                AnalyzeOperation.analyze(model, Progress.NONE).json().get("equilibria"));
    var state = (Map<?, ?>) Objects.requireNonNull(((Map<?, ?>) all.get(1)).get("short"));
    var where = (Map<?, ?>) Objects.requireNonNull(state.get("where"));

    assertEquals(Set.of("S", "E", "I", "T"), ((Map<?, ?>) state.get("formulas")).keySet());
    assertEquals(
        Map.entry("λ", "b*endemic(I)/(endemic(S) + endemic(E) + endemic(I) + endemic(T))"),
        where.entrySet().iterator().next());
  }

  @Test
  void aParameterNamedR0IsNotTheLeftSide() {
    Model model =
        Models.parse(
            """
            compartments S, I  infected I  initial S = 1  parameter R0 = 3
            flow S -> I : R0*S*I  flow I -> S : 2*I""");
    assertTrue(
        PlainText.of(AnalyzeOperation.analyze(model, Progress.NONE).section())
            .contains("ℛ0 = R0/2"));
  }
}

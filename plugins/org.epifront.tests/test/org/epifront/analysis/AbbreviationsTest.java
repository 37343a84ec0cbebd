package org.epifront.analysis;

import static org.epifront.analysis.Analyses.assertClose;
import static org.epifront.analysis.Analyses.of;
import static org.epifront.analysis.Analyses.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epifront.analysis.internal.algebra.Definition;
import org.epifront.analysis.internal.symbolic.FormulaSheet;
import org.epifront.analysis.internal.symbolic.FormulaText;
import org.epifront.analysis.internal.symbolic.ShortFormulas;
import org.epifront.model.Model;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Formulas are short, and hold for other values than the model's. */
class AbbreviationsTest {
  private static Analysis published(String name) {
    return Analysis.of(Models.read(Repository.resource("literature/" + name + ".epi")));
  }

  static List<Path> literature() {
    return Repository.models(Repository.resource("literature"));
  }

  private static List<String> lines(Analysis analysis) {
    ShortFormulas brief = FormulaSheet.of(analysis).brief();
    return brief.where(List.of(brief.r0().get())).stream()
        .map(line -> line.name() + " = " + ExprPrinter.print(line.formula()))
        .toList();
  }

  /** Works through the definitions as a reader would, each from those before it. */
  private static double valueOf(Expr formula, ShortFormulas brief, Model model) {
    Map<String, Expr> known = new HashMap<>();
    for (Definition line : brief.definitions()) {
      assertFalse(model.declares(line.name()) || known.containsKey(line.name()), line::name);
      assertTrue(model.print(line.formula()).length() <= 100, line::toString);
      known.put(line.name(), Exprs.num(model.evaluate(Exprs.substitute(line.formula(), known))));
    }
    return model.evaluate(Exprs.substitute(formula, known));
  }

  /** Both forms of R0 give the number at these values, and routes add up to it. */
  private static void assertHolds(Analysis derived, Analysis at) {
    ShortFormulas brief = FormulaSheet.of(derived).brief();
    double r0 = at.r0().get();
    assertClose(r0, at.model().evaluate(derived.formulas().r0().get()), 1e-8);
    assertClose(r0, valueOf(brief.r0().get(), brief, at.model()), 1e-8);
    assertTrue(text(brief.r0()).length() <= 100);
    double[] parts =
        brief.parts().stream()
            .mapToDouble(p -> at.model().evaluate(p.formula().orElseThrow()))
            .toArray();
    if (brief.parts().get(0).name().startsWith("via")) {
      assertClose(r0, Arrays.stream(parts).sum(), 1e-8);
    } else if (brief.parts().get(0).name().startsWith("within")) {
      assertClose(r0, Arrays.stream(parts).max().orElseThrow(), 1e-8);
    }
  }

  @ParameterizedTest
  @MethodSource("literature")
  void everyPublishedFormHasItsFormula(Path file) {
    Analysis analysis = Analysis.of(Models.read(file));
    assertTrue(analysis.formulas().r0().isDefined(), analysis.formulas().r0()::reason);
    assertHolds(analysis, analysis);
    assertTrue(lines(analysis).size() <= 14, lines(analysis)::toString);
  }

  @Test
  void writesR0AsItsAuthorsDo() {
    Analysis hbv = published("zou-hbv");
    assertEquals("β*σ*S0*(1 + ε*γ1*q/k3)/(k1*k2)", text(FormulaSheet.of(hbv).brief().r0()));
    assertEquals(
        List.of(
            "S0 = μ*(ψ + μ0*ω)/(μ0*(μ0 + γ3 + ψ))",
            "k1 = μ0 + σ",
            "k2 = μ0 + γ1",
            "k3 = μ0 + μ1 + γ2 - μ*ν*ω"),
        lines(hbv));
    ShortFormulas malaria = FormulaSheet.of(published("chitnis-high")).brief();
    assertEquals("sqrt(R1*R2)", text(malaria.r0()));
    assertEquals(
        List.of("from Eh to Ev", "from Ev to Eh"),
        malaria.parts().stream().map(ShortFormulas.Part::name).toList());
  }

  @Test
  void namesAnInitialValue() {
    Analysis covid = published("tang-covid");
    assertEquals(List.of("S0 = S + E + I + A + Sq + Eq + H"), lines(covid));
    assertHolds(covid, covid.with(Map.of("S", 3e5, "Sq", 1e5, "I", 4e4, "θ", 0.7)));
  }

  @Test
  void writesASteadyStateForTheGivenStart() {
    Formulas formulas = Analyses.example("vaccination").formulas();
    assertEquals(
        "1000*θ/(φ + θ)",
        text(formulas.diseaseFree().map(s -> Objects.requireNonNull(s.get("S")))));
    assertEquals(
        "θ*N0/(φ + θ)",
        text(
            FormulaSheet.of(Analyses.example("vaccination"))
                .brief()
                .diseaseFree()
                .map(s -> Objects.requireNonNull(s.get("S")))));
  }

  @Test
  void keepsRoutesThatAreSwitchedOff() {
    Analysis sars = published("gumel-sars");
    assertEquals(List.of("The formula holds while p = 0."), sars.formulas().r0().caveats());
    assertHolds(sars, sars.with(Map.of("εE", 0.4, "εQ", 0.2, "γ1", 2.0)));
  }

  @Test
  void findsEndemicStatesForGeneralValues() {
    assertEndemic(published("zou-hbv"), Map.of("ψ", 0.5, "γ3", 0.02));
    assertEndemic(published("wearing-erlang"), Map.of("μ", 0.01, "β", 4.0));
    assertEndemic(published("blower-tb"), Map.of("c", 0.2));
  }

  private static void assertEndemic(Analysis analysis, Map<String, Double> values) {
    Outcome<FormulaText> found =
        Objects.requireNonNull(
            FormulaSheet.of(analysis).further().endemic().get(analysis.endemic().get().state()));
    assertEquals(List.of(), found.caveats());
    Analysis far = analysis.with(values);
    Map<String, Expr> state = FormulaTexts.values(found.get(), far);
    Analyses.assertState(
        far.endemic().get().state(),
        far.model().stateNames().stream()
            .mapToDouble(name -> far.model().evaluate(Objects.requireNonNull(state.get(name))))
            .toArray());
  }

  @Test
  void tiesOnlyTheParametersThatMustBeEqual() {
    Analysis analysis =
        of(
            """
            compartments S, V, I  infected I  initial S = N - 1, I = 1
            parameter N = 1000  parameter φ = 0.02  parameter θ = 0.02  parameter b = 0.02
            parameter d = 0.02  parameter β = 0.5  parameter γ = 0.1  parameter α = 0
            flow -> S : b*(S + V + I)  flow S, V, I -> : d per capita  flow I -> : α*I
            flow S -> V : φ*S  flow V -> S : θ*V  flow S -> I : β*S*I/N  flow I -> S : γ*I""");
    assertEquals(List.of("The formula holds while b = d."), analysis.formulas().r0().caveats());
    assertHolds(analysis, analysis.with(Map.of("φ", 0.3, "θ", 0.07, "α", 0.2)));
  }

  @Test
  void avoidsTheNamesOfTheModel() {
    Analysis analysis =
        of(
            """
            compartments R, E, A, I  infected E, A, I  initial R = 990, I = 10
            parameter k_1 = 0.3  parameter q1 = 0.2  parameter g2 = 0.1  parameter pi = 0.4
            parameter transmission = 1e-3  parameter mortality = 0.01  parameter recovery = 0.2
            flow R -> E : 3.141592653589793*transmission*R*(I + pi*A)
            flow E -> A : k_1*E  flow E -> I : q1*E  flow A -> I : g2*A
            flow E, A, I -> : mortality per capita  flow A, I -> : recovery per capita""");
    assertEquals(
        List.of("R_free", "m1", "m2", "m3"),
        lines(analysis).stream().map(line -> line.split(" ", -1)[0]).toList());
    Model model = analysis.model();
    Expr reread = Models.expression(model, text(analysis.formulas().r0()));
    assertClose(analysis.r0().get(), model.evaluate(reread), 1e-12);
  }

  /** Any stage may pass into any other, infect, and be the first. */
  static String randomStages(Random random, int n) {
    List<String> stages = IntStream.range(0, n).mapToObj(k -> "I" + k).toList();
    StringBuilder text =
        new StringBuilder(
            """
            compartments S, V, %1$s  infected %1$s  initial S = 100, I0 = 1
            parameter Λ = 10  parameter μ = 0.05  parameter φ = 0.2  parameter ε = 0.3
            flow -> S : Λ  flow S, V, %1$s -> : μ per capita  flow S -> V : φ*S
            flow S -> I0 : F*S  flow V -> I%2$s : ε*F*V
            let F = %3$s
            """
                .formatted(
                    String.join(", ", stages),
                    random.nextInt(n),
                    stages.stream()
                        .map(s -> "β" + s + "*" + s)
                        .collect(Collectors.joining(" + "))));
    double density = random.nextDouble(0.7);
    for (int i = 0; i < n; i++) {
      text.append("parameter βI%s = %s\n".formatted(i, random.nextDouble(1e-6, 1e-4)));
      for (int j = 0; j < n; j++) {
        if (j == i + 1 || (j != i && random.nextDouble() < density)) {
          text.append(
              "parameter a%1$s_%2$s = %3$s  flow I%1$s -> I%2$s : a%1$s_%2$s per capita\n"
                  .formatted(i, j, random.nextDouble(0.1, 1)));
        }
      }
    }
    return text.toString();
  }

  @Test
  void withholdsNoFormulaForItsLength() {
    Random random = new Random(13);
    for (int k = 0; k < 8; k++) {
      Analysis analysis = of(randomStages(random, 3 + k / 2));
      Map<String, Double> far = new HashMap<>();
      analysis.model().constants().forEach(p -> far.put(p.name(), random.nextDouble(0.01, 5)));
      assertHolds(analysis, analysis.with(far));
    }
  }
}

package org.epifront.analysis;

import static org.epifront.analysis.Analyses.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import org.epifront.analysis.internal.algebra.Definition;
import org.epifront.analysis.internal.symbolic.FormulaSheet;
import org.epifront.analysis.internal.symbolic.FormulaText;
import org.epifront.analysis.internal.symbolic.FurtherFormulas;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;

/** What follows from R0, against the textbook's formulas and against numbers at other values. */
class FurtherFormulasTest {
  private static Analysis read(String name) {
    return Analysis.of(Models.read(Repository.resource(name + ".epi")));
  }

  private static FurtherFormulas further(Analysis analysis) {
    return FormulaSheet.of(analysis).further();
  }

  private static List<FormulaText> endemic(Analysis analysis) {
    return further(analysis).endemic().values().stream().map(Outcome::get).toList();
  }

  private static String line(FormulaText text, String name) {
    return ExprPrinter.print(
        text.where().stream()
            .filter(d -> d.name().equals(name))
            .map(Definition::formula)
            .findFirst()
            .orElseGet(() -> Objects.requireNonNull(text.values().get(name))));
  }

  private static double number(FormulaText text, String name, Analysis at) {
    return at.model().evaluate(Objects.requireNonNull(FormulaTexts.values(text, at).get(name)));
  }

  @Test
  void writesTheTextbookFormulas() {
    Analysis sir = read("formulas/sir");
    assertEquals("μ*(r0 - 1)/β", line(endemic(sir).get(0), "I"));
    assertEquals("2*sqrt(D*(μ + γ)*(r0 - 1))", line(further(sir).speed().get(0), "c"));
    assertEquals("-γ/(μ + γ)", line(further(sir).elasticities().orElseThrow(), "γ"));
    FormulaText thresholds = further(sir).thresholds().orElseThrow();
    assertEquals("1 - 1/R1", line(thresholds, "p"));
    assertEquals("Λ*β/(μ*(μ + γ))", line(thresholds, "R1"));
    assertEquals("β/r0", line(thresholds, "β"));
  }

  @Test
  void keepsClearOfAModelsOwnR0() {
    Analysis analysis =
        Analyses.of(
            """
          compartments S, I  infected I  initial S = 90, I = 1
          parameter A = 10  parameter r0 = 0.1  parameter b = 0.01  parameter g = 0.3
          S' = A - r0*S - b*S*I  I' = b*S*I - g*I""");
    FormulaText state = endemic(analysis).get(0);
    assertEquals("r0*(R0 - 1)/b", line(state, "I"));
    assertEquals("A*b/(r0*g)", line(state, "R0"));
  }

  @Test
  void givesBothBranchesOfABackwardBifurcationByOnePolynomial() {
    Analysis analysis = read("formulas/backward");
    List<FormulaText> branches = endemic(analysis);
    assertEquals(2, branches.size());
    assertEquals(branches.get(0).where(), branches.get(1).where());
    FormulaText text = branches.get(0);
    assertEquals("μ*(μ + γ)*(μ + φ)*(1 - r0)", line(text, "c0"));
    assertEquals(
        List.of("positive", "", "that of 1 - R0"),
        text.signs().stream().map(sign -> sign.general().orElse("")).toList());
    assertTrue(
        text.remarks()
            .contains(
                "For all such values there is exactly one positive root if R0 > 1, and there are 0 or 2 positive roots if R0 < 1."),
        text.remarks()::toString);
    Analysis far = analysis.with(Map.of("β", 0.02, "γ", 2.5, "φ", 0.4, "σ", 0.6));
    double a = number(text, "c2", far);
    double b = number(text, "c1", far);
    double root = (Math.sqrt(b * b - 4 * a * number(text, "c0", far)) - b) / (2 * a);
    assertClose(far.endemic().get().state().values().get(2), root, 1e-8);
  }

  @Test
  void provesNoSignThatCanChange() {
    Analysis analysis = read("formulas/vaccine");
    FormulaText text = endemic(analysis).get(0);
    assertEquals("Λ/(λ + μ + φ)", line(text, "S"));
    assertEquals(Optional.empty(), text.signs().get(1).general());
    assertTrue(
        number(text, "c1", analysis) * number(text, "c1", analysis.with(Map.of("β", 0.01))) < 0);
    assertTrue(text.remarks().get(1).endsWith("with 1 - ε > 0."), text.remarks()::toString);
  }

  @Test
  void givesEachStrainsInvasionNumber() {
    FurtherFormulas strains = further(read("formulas/strains"));
    assertEquals(3, strains.endemic().values().stream().filter(Outcome::isDefined).count());
    FurtherFormulas.Invasion first = strains.invasions().get(0);
    double s = 0.21 / 0.0004;
    assertEquals(List.of("I1"), first.strain());
    assertClose(0.0009 * s / (0.11 + 0.003 * (10 - 0.01 * s) / 0.21), first.number().get(), 1e-9);
    assertEquals(
        "β1*endemic(S)/(μ + α1 + δ*endemic(I2))", ExprPrinter.print(first.formulas().get(0)));
    Analysis exclusive =
        Analyses.of(
            """
          compartments S, X, Y  infected X, Y  initial S = 90, X = 1, Y = 1
          parameter A = 10  parameter m = 0.1  parameter a = 0.01  parameter b = 0.02
          parameter g = 0.3  parameter h = 0.2
          S' = A - m*S - a*S*X - b*S*Y  X' = a*S*X - g*X  Y' = b*S*Y - h*Y""");
    assertEquals(
        List.of("R2/R1", "R1/R2"),
        further(exclusive).invasions().stream()
            .map(invasion -> ExprPrinter.print(invasion.formulas().get(1)))
            .toList());
  }

  @Test
  void givesThreeGroupsTheirPartsAndPolynomial() {
    Analysis analysis = read("formulas/groups");
    assertEquals(9, further(analysis).parts().size());
    assertClose(0.5 / 0.2, further(analysis).parts().get(0).value(), 1e-12);
    FormulaText text = further(analysis).polynomial().orElseThrow();
    Analysis far = analysis.with(Map.of("a", 3.0, "m", 1.0, "γ", 0.7));
    double z = far.r0().get();
    assertClose(
        -z * z * z,
        (number(text, "c2", far) * z + number(text, "c1", far)) * z + number(text, "c0", far),
        1e-9);
  }

  @Test
  void givesThePolynomialOfTheSpeed() {
    Analysis analysis = read("formulas/unequal");
    FormulaText text = further(analysis).speed().get(1);
    Analysis far = analysis.with(Map.of("D", 30.0, "β", 0.004, "σ", 0.05));
    double x = Math.pow(far.waveSpeed().get().speed(), 2);
    assertClose(
        -number(text, "c0", far),
        ((number(text, "c3", far) * x + number(text, "c2", far)) * x + number(text, "c1", far)) * x,
        1e-7);
    Analysis equal = read("formulas/equal");
    Analysis other = equal.with(Map.of("β", 0.004, "σ", 0.05));
    assertClose(
        other.waveSpeed().get().speed(), number(further(equal).speed().get(0), "c", other), 1e-8);
  }

  @Test
  void elasticitiesAndThresholdsHoldAtOtherValues() {
    for (String name : List.of("zou-hbv", "gao-zika", "macdonald-latent", "tilahun-typhoid")) {
      Analysis analysis = read("literature/" + name);
      Random random = new Random(name.hashCode());
      Map<String, Double> values = new HashMap<>();
      analysis.model().constants().stream()
          .filter(p -> Exprs.names(p.value()).isEmpty())
          .forEach(
              p ->
                  values.put(
                      p.name(), analysis.model().evaluate(p.value()) * random.nextDouble(0.5, 1)));
      Analysis far = analysis.with(values);
      FormulaText elasticities = further(analysis).elasticities().orElseThrow();
      far.elasticities()
          .r0()
          .get()
          .forEach(
              (parameter, slope) ->
                  assertEquals(
                      slope,
                      slope == 0 ? 0 : number(elasticities, parameter, far),
                      1e-6,
                      parameter));
      FormulaText thresholds = further(analysis).thresholds().orElseThrow();
      for (String parameter : thresholds.values().keySet()) {
        double value = number(thresholds, parameter, far);
        far.with(Map.of(parameter, value))
            .r0()
            .value()
            .filter(r0 -> value > 0)
            .ifPresent(r0 -> assertClose(1, r0, 1e-7));
      }
    }
  }
}

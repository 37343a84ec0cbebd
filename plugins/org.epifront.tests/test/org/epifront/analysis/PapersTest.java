package org.epifront.analysis;

import static org.epifront.analysis.Analyses.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.epifront.model.Model;
import org.epifront.model.Scenario;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.Wave;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The five papers, against values that were computed with SymPy and SciPy. */
class PapersTest {
  @ParameterizedTest
  @ValueSource(strings = {"mers", "ebola", "covid-seirs", "covid-sear", "covid-reinfection"})
  void agreesInEveryScenario(String paper) throws IOException {
    Model model = Models.example(paper + ".epi");
    JsonObject expected =
        JsonParser.parseString(
                Files.readString(Repository.resource("papers/" + paper + ".expected.json")))
            .getAsJsonObject();
    compare(expected, Analysis.of(model));
    for (Scenario scenario : model.scenarios()) {
      compare(
          expected.getAsJsonObject("scenarios").getAsJsonObject(scenario.name()),
          Analysis.of(model.with(scenario)));
    }
    for (Experiment experiment : model.experiments()) {
      if (experiment instanceof Wave wave) {
        double dx = model.evaluate(Objects.requireNonNull(wave.axes().get(0).step()));
        double dt = model.evaluate(Objects.requireNonNull(wave.time().step()));
        assertClose(
            expected
                .getAsJsonObject("waves")
                .getAsJsonObject(wave.name())
                .get("gridSpeed")
                .getAsDouble(),
            Analysis.of(model).gridSpeed(wave.track(), dx, dt).get().speed(),
            1e-9);
      }
    }
  }

  private static void compare(JsonObject expected, Analysis analysis) {
    assertClose(expected.get("r0").getAsDouble(), analysis.r0());
    assertClose(
        expected.get("r0").getAsDouble(),
        analysis
            .model()
            .evaluate(Models.expression(analysis.model(), Analyses.text(analysis.formulas().r0()))),
        1e-11);
    assertEquals(List.of(), analysis.r0().caveats());
    assertEquals(expected.has("minimumSpeed"), analysis.waveSpeed().isDefined());
    analysis
        .waveSpeed()
        .value()
        .ifPresent(
            wave -> {
              assertClose(expected.get("minimumSpeed").getAsDouble(), wave.speed(), 1e-11);
              assertClose(expected.get("decayRate").getAsDouble(), wave.decayRate(), 1e-7);
              assertFalse(wave.mayBePushed());
            });
    JsonArray equilibria = expected.getAsJsonArray("equilibria");
    List<Equilibrium> found = analysis.equilibria().get().all();
    assertEquals(equilibria.size(), found.size());
    for (int k = 0; k < found.size(); k++) {
      compare(equilibria.get(k).getAsJsonObject(), found.get(k), analysis.model());
    }
    assertEquals(found.size() == 2, analysis.formulas().endemic().isDefined());
  }

  private static void compare(JsonObject expected, Equilibrium found, Model model) {
    assertEquals(expected.get("kind").getAsString(), found.kind().label());
    assertEquals(expected.get("stability").getAsString(), found.stability().label());
    Analyses.assertState(
        found.state(),
        model.stateNames().stream()
            .mapToDouble(name -> expected.getAsJsonObject("state").get(name).getAsDouble())
            .toArray());
    for (int i = 0; i < found.eigenvalues().size(); i++) {
      JsonArray eigenvalue = expected.getAsJsonArray("eigenvalues").get(i).getAsJsonArray();
      assertClose(eigenvalue.get(0).getAsDouble(), found.eigenvalues().get(i).re(), 1e-8);
      assertClose(eigenvalue.get(1).getAsDouble(), found.eigenvalues().get(i).im(), 1e-8);
      assertClose(
          expected.getAsJsonArray("characteristicPolynomial").get(i + 1).getAsDouble(),
          found.characteristicPolynomial().get().get(i + 1),
          1e-8);
    }
    assertEquals(
        found.stability() == Stability.STABLE,
        found.routhHurwitz().get().stream().allMatch(Equilibrium.Condition::holds));
  }

  @Test
  void printsTheFormulasOfMersAsATextbookWould() {
    Formulas formulas = Analyses.example("mers").formulas();
    assertEquals("β*A/(m1*(λ + γ1 + m1 + m2))", Analyses.text(formulas.r0()));
    assertEquals(
        "{S=A/m1, I=0, Q=0, R=0}",
        formulas.diseaseFree().get().entrySet().stream()
            .map(e -> e.getKey() + "=" + ExprPrinter.print(e.getValue()))
            .collect(Collectors.joining(", ", "{", "}")));
    assertEquals(
        "(λ + γ1 + m1 + m2)/β",
        Analyses.text(formulas.endemic().map(states -> Objects.requireNonNull(states.get("S")))));
    assertEquals(
        List.of("λ + γ1 + m1 + m2", "0", "-λ", "γ2 + m1 + m3"),
        formulas.matrices().get().v().rows().stream()
            .flatMap(List::stream)
            .map(ExprPrinter::print)
            .toList());
    assertEquals(
        "2*sqrt(D*(β*A - m1*(λ + γ1 + m1 + m2))/m1)", Analyses.text(formulas.minimumSpeed()));
  }

  @Test
  void showsTheMatricesOfEbola() {
    Reproduction reproduction = Analyses.example("ebola").reproduction().get();
    assertEquals(List.of(List.of(0.1, 0.0), List.of(-0.1, 0.2)), reproduction.v().rows());
    assertClose(0.05 / 0.06, reproduction.f().rows().get(0).get(1), 1e-13);
    reproduction
        .nextGeneration()
        .get()
        .rows()
        .get(0)
        .forEach(entry -> assertClose(0.05 / 0.06 / 0.2, entry, 1e-13));
    assertEquals("β*S*I", ExprPrinter.print(reproduction.newInfections().get(0).rate()));
  }

  @Test
  void listsTheRouthHurwitzConditionsOfEbola() {
    List<Equilibrium.Condition> conditions =
        Analyses.example("ebola").endemic().get().routhHurwitz().get();
    assertEquals(
        List.of(
            "a1 > 0",
            "a2 > 0",
            "a3 > 0",
            "a4 > 0",
            "a1*a2 - a3 > 0",
            "a1*a2*a3 - a3^2 - a1^2*a4 > 0"),
        conditions.stream().map(Equilibrium.Condition::text).toList());
    assertClose(0.61 * 0.108 - 0.0083, conditions.get(4).value(), 1e-11);
    assertClose(
        0.61 * 0.108 * 0.0083 - 0.0083 * 0.0083 - 0.61 * 0.61 * 0.000228,
        conditions.get(5).value(),
        1e-11);
  }
}

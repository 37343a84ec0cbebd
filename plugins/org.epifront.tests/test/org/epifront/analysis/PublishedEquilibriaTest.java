package org.epifront.analysis;

import static org.epifront.analysis.Analyses.assertClose;
import static org.epifront.analysis.Analyses.assertState;
import static org.epifront.analysis.Analyses.assertUndefined;
import static org.epifront.analysis.Analyses.of;
import static org.epifront.analysis.Analyses.verdicts;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The equilibria and speeds of models as papers print them, against SymPy, SciPy and mpmath. */
class PublishedEquilibriaTest {
  static Analysis published(String name) {
    return Analysis.of(Models.read(Repository.resource("literature/" + name + ".epi")));
  }

  @TestFactory
  Stream<DynamicTest> endemicStatesAndSpeeds() throws IOException {
    String text = Files.readString(Repository.resource("literature/expected.json"));
    return JsonParser.parseString(text).getAsJsonObject().entrySet().stream()
        .filter(entry -> entry.getValue().getAsJsonObject().has("endemic"))
        .map(
            e ->
                DynamicTest.dynamicTest(
                    e.getKey(),
                    () -> check(published(e.getKey()), e.getValue().getAsJsonObject())));
  }

  private static void check(Analysis analysis, JsonObject expected) {
    assertEquals(
        expected.get("endemic").getAsLong(),
        verdicts(analysis).stream().filter(verdict -> verdict.startsWith("endemic")).count());
    if (expected.has("speed")) {
      assertClose(expected.get("speed").getAsDouble(), analysis.waveSpeed().get().speed(), 1e-7);
    }
  }

  @Test
  void termsThatOnlyCancelInRoundingMakeNoEquilibrium() {
    Equilibrium endemic = published("chitnis-scaled-high").endemic().get();
    assertEquals(Stability.STABLE, endemic.stability());
    assertState(
        endemic.state(),
        0.0059018907808,
        0.15725236503,
        0.77178183211,
        490.44412945,
        0.1503723922,
        0.10526067454,
        4850);
  }

  /** At S = 1e16 a double loses the immigration beside births and deaths. */
  @Test
  void aSlowDriftIsNoDiseaseFreeState() {
    Analysis analysis =
        of(
            """
        compartments S, I infected I parameter b = 0.02 parameter d = 0.02
        S' = 5 + b*S - d*S - 0.5*S*I/(S + I)
        I' = 0.5*S*I/(S + I) - 0.2*I
        initial S = 100, I = 1
        """);
    assertUndefined(Cause.NOT_SETTLING, analysis.diseaseFree());
    assertEquals(1, verdicts(analysis).size());
    assertState(analysis.endemic().get().state(), 50.0 / 3, 25);
  }

  @Test
  void aTrueStateFarFromTheStartIsKept() {
    Analysis analysis =
        of(
            """
        compartments T, I, V infected I, V
        T' = 1e10 - 0.01*T - 1e-13*T*V
        I' = 1e-13*T*V - 0.7*I
        V' = 1e5*I - 23*V
        initial T = 1, V = 1e-6
        """);
    double target = 0.7 * 23 / 1e-8;
    double infected = (1e10 - 0.01 * target) / 0.7;
    assertState(analysis.endemic().get().state(), target, infected, 1e5 * infected / 23);
  }

  @Test
  void soIsADoubleRoot() {
    Analysis fold =
        of(
            "compartments S, I infected I S' = I - 4*S*I^2 I' = 4*S*I^2 - I initial S = 0.9, I = 0.1");
    assertEquals(0.5, fold.endemic().get().state().values().get(1), 1e-6);
  }
}

package org.epifront.cli;

import static org.epifront.testing.Execution.epifront;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.epifront.testing.Execution;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The new infections of a run, against SciPy and against what left the susceptibles. */
class FinalSizeTest {
  private static final String HOSTS =
      """
      model Hosts
      compartments Sc, Ic: camel compartments S, I: person infected Ic, I
      parameter a: 1/(camel*day) = 0.01 parameter b: 1/(camel*day) = 0.0001
      flow Sc -> Ic : a*Sc*Ic flow S -> I : b*S*Ic
      initial Sc = 90, Ic = 10, S = 500
      simulation s { time 0 .. 50 } stochastic r { time 0 .. 50 runs 5 }
      """;

  @TempDir Path folder;

  private Path model(String text) throws IOException {
    return Files.writeString(folder.resolve("m.epi"), text);
  }

  private static Execution simulate(Path file) {
    return epifront("simulate", file, "--json").expect(0);
  }

  @ParameterizedTest
  @CsvSource({
    "relapse-in-final-size, S, 2176.0",
    "shedding-counted-as-infection, T, 4.0e8",
    "transfer-counted-as-infection, S, 9448.6"
  })
  void onlyInfectionsCount(String name, String susceptible, double size) {
    Execution run = simulate(Repository.resource("faults/models/" + name + ".epi"));
    assertEquals(size, run.number("finalSize"), 1e-4 * size);
    assertEquals(run.number("finalSize"), run.number("finalSizes", susceptible));
  }

  @Test
  void populationsInDifferentUnitsAreNotAddedUp() throws IOException {
    Execution run = simulate(model(HOSTS));
    assertEquals(90 - run.number("final", "Sc"), run.number("finalSizes", "Sc"), 1e-7);
    assertEquals(500 - run.number("final", "S"), run.number("finalSizes", "S"), 1e-7);
    assertTrue(run.json().get("finalSize").isJsonNull());
    assertTrue(run.json().get("reason").getAsString().contains("different units"));
    epifront("run", model(HOSTS), "--out", folder)
        .expect(0)
        .prints("New infections of Sc", "90 camel", "New infections of S ");
    String report = Files.readString(folder.resolve("report.html"));
    assertTrue(report.contains("Outbreak sizes of Sc"));
    assertFalse(report.contains("New infections in all"));
  }

  @Test
  void peopleAndMosquitoesHaveAFigureEach() {
    Execution run = epifront("simulate", Repository.example("dengue.epi")).expect(0);
    run.prints("New infections of Sh", "New infections of Sv");
    assertFalse(run.out().contains("in all"));
  }

  @Test
  void strataAndTheVaccinatedAreOnePopulationWhateverEventsDo() throws IOException {
    Path file =
        model(
            """
            model Ages index a = 1 .. 2
            compartments S[a], V[a], I[a], R[a] infected I
            flow S -> I : 0.001*S*(I[1] + I[2]) flow V -> I : 0.0002*V*(I[1] + I[2])
            flow I -> R : 0.2*I
            initial S = 300, I = 1
            event vaccinate at 3 every 4 { S = 0.8*S, V = V + 0.2*S }
            simulation s { time 0 .. 400 }
            """);
    Execution run = simulate(file);
    assertEquals(
        Set.of("S[1]", "S[2]", "V[1]", "V[2]"), run.json().getAsJsonObject("finalSizes").keySet());
    assertEquals(2 * (run.number("final", "R[1]") - 1), run.number("finalSize"), 1e-6);
    epifront("simulate", file).expect(0).prints("New infections in all");
  }

  @ParameterizedTest
  @CsvSource({"-S*I, 2*S*I", "-0.5*S*I, infection(S*I)", "2 - S, S*I/(1 + I)"})
  void moreCasesThanLeftTheSusceptiblesAreWithheld(String loss, String gain) throws IOException {
    Path file = model(contact(loss, gain));
    Execution run = simulate(file);
    assertTrue(run.json().get("finalSize").isJsonNull());
    assertTrue(run.json().get("reason").getAsString().contains("balance of the susceptibles"));
    assertFalse(epifront("simulate", file).prints("are not given").out().contains("in all"));
  }

  @Test
  void onlyAShareOfThoseWhoLeaveMayBeInfected() throws IOException {
    Execution run = simulate(model(contact("-S*I", "0.8*S*I")));
    assertEquals(0.8 * (2 - run.number("final", "S")), run.number("finalSize"), 1e-8);
  }

  private static String contact(String loss, String gain) {
    return "model M compartments S, I infected I S' = %s I' = %s - I initial S = 2, I = 0.01 simulation s { time 0 .. 50 }"
        .formatted(loss, gain);
  }

  @Test
  void susceptiblesNeedNoStateOfTheirOwn() throws IOException {
    Execution run =
        simulate(
            model(
                "model M compartments x infected x x' = 2*x*(1 - x) - x initial x = 0.1"
                    + " simulation s { time 0 .. 3 }"));
    // The logistic curve has risen by one part of the infections, and its integral has recovered.
    double risen = 0.5 / (1 + 4 * Math.exp(-3)) - 0.1;
    double recovered = 0.5 * Math.log(1 + 0.2 * Math.expm1(3));
    assertEquals(risen + recovered, run.number("finalSizes", "x"), 1e-8);
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 6986", "0.5, 1, 3493"})
  void pairsAreNotCountedAsPeople(double share, int orders, int pairs) throws IOException {
    String text =
        """
        model Pairs compartments S, I, SI, SS infected I, SI
        parameter τ = 0.3
        S' = -τ*SI
        I' = τ*SI - 0.2*I
        SI' = 0.8*τ*SI*(SS/%s - SI)/S - τ*SI - 0.2*SI
        SS' = -%s*0.8*τ*SS/%1$s*SI/S
        initial S = 999, I = 1, SI = 7, SS = %s
        simulation s { time 0 .. 50 }
        """
            .formatted(share, orders, pairs);
    Execution run = simulate(model(text));
    assertTrue(run.json().get("finalSize").isJsonNull());
    epifront("simulate", model(text)).expect(0).prints("seems to count pairs");
  }
}

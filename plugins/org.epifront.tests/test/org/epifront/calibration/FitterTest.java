package org.epifront.calibration;

import static org.epifront.calibration.Fits.assertSays;
import static org.epifront.calibration.Fits.estimate;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.testing.Models;
import org.epifront.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitterTest {
  private static final double[][] SIR = Outbreaks.solve(60, day -> Outbreaks.BETA);

  @Test
  void theSearPaperIsFittedBetterThanInThePaperOnAnyNumberOfThreads() {
    Model model = Models.example("covid-sear.epi");
    FitResult result = Fitter.run(model, Fits.first(model), 3, Progress.NONE);
    assertEquals(0.05019, result.loss(), 1e-5);
    assertFalse(estimate(result, "Λ").identified());
    assertTrue(estimate(result, "Λ").onBound());
    assertSays(result.diagnostics(), "not-identified", "Λ is not identified and sits on its bound");
    FitResult alone = Fitter.run(model, Fits.first(model), 1, Progress.NONE);
    assertEquals(result.estimates(), alone.estimates());
    assertEquals(result.convergence(), alone.convergence());
    assertEquals(result.series(), alone.series());
    assertEquals(result.r0(), alone.r0());
  }

  @Test
  void theBoardingSchoolAgreesWithSciPy(@TempDir Path folder) throws IOException {
    String text =
        Files.readString(Shared.file("data/boarding-school.epi"))
            .replace("\"boarding-school.csv\"", "FILE");
    FitResult result =
        Fits.run(folder, text, Files.readString(Shared.file("data/boarding-school.csv")));
    assertEquals(1.69980, estimate(result, "β").value(), 1e-5);
    assertEquals(0.446866, estimate(result, "γ").value(), 1e-6);
    assertEquals(3874.357, result.loss(), 1e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"squares", "relative", "poisson", "negative_binomial"})
  void incidenceWithoutNoiseGivesBackParametersAndInitialValues(String loss, @TempDir Path folder) {
    String block =
        "fit f { data FILE observe incidence(S -> I) = \"y\" estimate β in 0 .. 3 estimate γ in 0 .. 1 estimate I in 0 .. 500 loss %s }";
    FitResult result =
        Fits.run(
            folder,
            Outbreaks.SIR + block.formatted(loss),
            Fits.table(1, 60, t -> SIR[t - 1][0] - SIR[t][0]));
    assertEquals(0.5, estimate(result, "β").value(), 1e-5);
    assertEquals(0.2, estimate(result, "γ").value(), 1e-5);
    assertEquals(10, estimate(result, "I").value(), 1e-3);
    assertTrue(estimate(result, "I").initialValue() && estimate(result, "I").identified());
    assertEquals(9990, result.model().initialState()[0], 1e-3);
    assertTrue(Objects.requireNonNull(result.r0()).covers(2.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0 .. 1", "1e-12 .. 100", "0 .. 1000"})
  void aTinyValueIsFoundWithinWideBounds(String bounds, @TempDir Path folder) {
    String text =
        Outbreaks.SIR.replace("β*S*I/N", "β*S*I")
            + "fit f { data FILE observe I = \"y\" estimate β in "
            + bounds
            + " estimate γ in 0 .. 50 }";
    FitResult result = Fits.run(folder, text, Fits.table(0, 60, t -> SIR[t][1]));
    assertEquals(5e-5, estimate(result, "β").value(), 1e-10);
    assertEquals(List.of(), Fits.warnings(result.diagnostics()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "parameter b = steps(t, 0: β, 15: cut*β)",
        "parameter b = β event lockdown at 15 { b = cut*β }"
      })
  void schedulesAndEventsFollowTheEstimates(String lockdown, @TempDir Path folder) {
    double[][] states = Outbreaks.solve(60, day -> day < 15 ? 0.5 : 0.15);
    String text =
        Outbreaks.SIR.replace("β*S", "b*S").replace("γ = 1", "γ = 0.2")
            + "parameter cut = 1 "
            + lockdown
            + " fit f { data FILE observe incidence(S -> I) = \"y\" estimate β in 0 .. 2 estimate cut in 0 .. 1 }";
    FitResult result =
        Fits.run(folder, text, Fits.table(1, 60, t -> states[t - 1][0] - states[t][0]));
    assertEquals(0.5, estimate(result, "β").value(), 1e-6);
    assertEquals(0.3, estimate(result, "cut").value(), 1e-6);
  }

  @Test
  void strataAreEstimatedTogetherOrOneByOne(@TempDir Path folder) {
    String text =
        """
        model Decay
        index age = young, old
        compartments I[age]
        parameter γ[age] = 1
        flow I -> : γ per capita
        initial I = 1
        fit f { data FILE observe sum(I) = "y" estimate I in 1 .. 500
          estimate γ[young] in 0.2 .. 2 estimate γ[old] in 0 .. 0.2 }
        """;
    FitResult result =
        Fits.run(
            folder, text, Fits.table(0, 20, t -> 80 * (Math.exp(-0.7 * t) + Math.exp(-0.1 * t))));
    assertEquals(80, estimate(result, "I").value(), 1e-4);
    assertEquals(0.7, estimate(result, "γ[young]").value(), 1e-6);
    assertEquals(0.1, estimate(result, "γ[old]").value(), 1e-6);
    Model saved = Fits.model(folder, text + result.scenarioText("fitted"), "t,y\n0,1");
    Model again = saved.with(saved.scenarios().get(0));
    assertArrayEquals(result.model().constantValues(), again.constantValues());
    assertArrayEquals(result.model().initialState(), again.initialState());
  }

  @Test
  void theGlobalSearchFindsAFrequencyAmongManyLocalOptima(@TempDir Path folder) {
    String text =
        """
        model Spring variables u, v parameter ω = 1 u' = v v' = -ω^2*u initial u = 1
        fit f { data FILE observe u = "y" estimate ω in 0.1 .. 3 }
        """;
    assertEquals(
        2.3,
        estimate(Fits.run(folder, text, Fits.table(0, 40, t -> Math.cos(2.3 * t))), "ω").value(),
        1e-6);
  }

  @Test
  void theGeneticAlgorithmGivesItsTable(@TempDir Path folder) {
    String block =
        """
        fit f { data FILE observe I = "y" estimate β in 0 .. 1 estimate γ in 0 .. 1 loss relative
          method genetic population 20 generations 15 mutation 0.05, 0.25 repeats 3 seed %s }
        """;
    String data = Fits.table(0, 30, t -> SIR[t][1]);
    Model model = Fits.model(folder, Outbreaks.SIR + block.formatted(1), data);
    FitResult result = Fitter.run(model, Fits.first(model), 3, Progress.NONE);
    assertEquals(
        List.of(0.05, 0.25),
        result.genetic().stream().map(FitResult.GeneticRow::mutation).toList());
    for (FitResult.GeneticRow row : result.genetic()) {
      assertEquals(3, row.losses().size());
      assertTrue(row.bestLoss() < 0.2 && row.bestLoss() > result.loss(), row::toString);
    }
    assertEquals(0.5, estimate(result, "β").value(), 1e-6);
    assertEquals(
        result.genetic(), Fitter.run(model, Fits.first(model), 1, Progress.NONE).genetic());
    assertNotEquals(
        result.genetic(), Fits.run(folder, Outbreaks.SIR + block.formatted(2), data).genetic());
  }

  @Test
  void aModelThatRunsNowhereSaysWhy(@TempDir Path folder) {
    String text =
        "model Blow variables u parameter a = 1 u' = a*u^2 initial u = 1 fit f { data FILE observe u = \"y\" estimate a in 1 .. 2 }";
    ModelException failure =
        assertThrows(ModelException.class, () -> Fits.run(folder, text, Fits.table(0, 5, t -> 1)));
    assertEquals("fit-failed", failure.diagnostic().code());
  }

  @Test
  void longDataAreSearchedInPartButFittedInFull(@TempDir Path folder) {
    String text =
        "model Level variables u parameter a = 1 u' = 0 fit f { data FILE observe a = \"y\" estimate a in 0 .. 9 }";
    FitResult result = Fits.run(folder, text, Fits.table(0, 5999, t -> t % 3));
    assertEquals(1, estimate(result, "a").value(), 1e-4);
    assertEquals(4000, result.loss(), 1e-3);
  }

  @Test
  void aFitCanBeCancelled() {
    Model model = Models.example("covid-sear.epi");
    var asked = new AtomicInteger();
    assertThrows(
        CancellationException.class,
        () -> Fitter.run(model, Fits.first(model), 2, () -> asked.incrementAndGet() > 200));
    assertTrue(asked.get() < 220, asked::toString);
  }

  @Test
  void theExampleRecoversWhatMadeItsData() {
    Model model = Models.example("seir-incidence.epi");
    FitResult result = Fitter.run(model, Fits.first(model), 2, Progress.NONE);
    assertEquals(List.of(), Fits.warnings(result.diagnostics()));
    assertTrue(estimate(result, "β").interval().covers(0.5));
    assertTrue(estimate(result, "ρ").interval().covers(0.3));
    assertTrue(estimate(result, "E").interval().covers(40));
    assertEquals(25, result.dispersions().get(0), 15);
  }
}

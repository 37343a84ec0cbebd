package org.epifront.calibration;

import static org.epifront.calibration.Fits.assertSays;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import org.epifront.calibration.SensitivityResult.Effect;
import org.epifront.calibration.SensitivityResult.Ranking;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Sensitivity;
import org.epifront.testing.Models;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SensitivityAnalysisTest {
  private static SensitivityResult run(
      String function, String range, String settings, int threads) {
    Model model =
        Models.parse(
            """
            model Function variables u parameter a = 0 parameter b = 0 parameter c = 0 u' = 0
            simulation r { time 0 .. 1 }
            sensitivity s { vary a in RANGE vary b in RANGE vary c in RANGE record final(%s) %s }
            """
                .replace("RANGE", range)
                .formatted(function, settings));
    return SensitivityAnalysis.run(
        model, (Sensitivity) model.experiment("s").orElseThrow(), threads, Progress.NONE);
  }

  private static void assertIndex(double truth, @Nullable Interval index, double tolerance) {
    assertEquals(truth, Objects.requireNonNull(index).value(), tolerance);
    assertTrue(index.lower() - 1e-12 <= truth && truth <= index.upper() + 1e-12, index::toString);
    assertTrue(index.upper() - index.lower() < 0.15, index::toString);
  }

  @Test
  void theIshigamiFunctionHasItsKnownSobolIndices() {
    SensitivityResult result =
        run("sin(a) + 7*sin(b)^2 + 0.1*c^4*sin(a)", "-pi .. pi", "method sobol samples 4096", 2);
    double first = Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2) / 2;
    double second = 49.0 / 8;
    double joint = 0.01 * Math.pow(Math.PI, 8) * (1.0 / 18 - 1.0 / 50);
    double variance = first + second + joint;
    List<Effect> effects = result.rankings().get(0).effects();
    assertEquals(List.of("a", "b", "c"), effects.stream().map(Effect::parameter).toList());
    double[][] known = {{first, first + joint}, {second, second}, {0, joint}};
    for (int j = 0; j < 3; j++) {
      assertIndex(known[j][0] / variance, effects.get(j).index(), 0.015);
      assertIndex(known[j][1] / variance, effects.get(j).total(), 0.015);
    }
    assertEquals(4096 * 5, result.runs());
  }

  @Test
  void aLargeMeanDoesNotSpoilTheSharesOfASum() {
    Ranking ranking =
        run("1e6 + a + 2*b", "0 .. 1", "method sobol samples 4096", 2).rankings().get(0);
    assertIndex(0.2, ranking.effect("a").orElseThrow().index(), 0.005);
    assertIndex(0.8, ranking.effect("b").orElseThrow().index(), 0.005);
    assertIndex(0, ranking.effect("c").orElseThrow().total(), 1e-9);
  }

  /** For a difference of two uniform values, the ranks correlate by 0.7 with each. */
  @Test
  void aMonotoneFunctionHasItsKnownPartialRankCorrelations() {
    SensitivityResult result = run("exp(5*(a - b))", "0 .. 1", "method prcc samples 3000", 3);
    Ranking ranking = result.rankings().get(0);
    double known = 0.7 / Math.sqrt(1 - 0.7 * 0.7);
    assertIndex(known, ranking.effect("a").orElseThrow().index(), 0.003);
    assertIndex(-known, ranking.effect("b").orElseThrow().index(), 0.003);
    assertIndex(0, ranking.effect("c").orElseThrow().index(), 0.05);
    assertEquals(1, ranking.spread().value(), 0.15);
    assertEquals(List.of(), result.diagnostics());
    assertEquals(
        result.rankings(),
        run("exp(5*(a - b))", "0 .. 1", "method prcc samples 3000", 1).rankings());
  }

  @Test
  void oneParameterAloneLeavesTheOthersAtZero() {
    Ranking ranking = run("a^3", "0 .. 1", "samples 200", 1).rankings().get(0);
    assertEquals(1, ranking.effect("a").orElseThrow().index().value(), 1e-9);
    assertEquals(0, ranking.effect("b").orElseThrow().index().value(), 1e-3);
  }

  @Test
  void whatAnIndexCannotShowIsSaid() {
    assertSays(
        run("a^2 + b/9", "-1 .. 1", "samples 300", 2).diagnostics(), "not-monotone", "with a,");
    assertSays(
        run("sqrt(a) + b", "-1 .. 1", "samples 300", 2).diagnostics(),
        "few-samples",
        "only 150 of 300");
    assertEquals(
        List.of(),
        run("sqrt(a) + b", "-1 .. 1", "method sobol samples 64", 2).rankings().get(0).effects());
    assertSays(
        run("u + 1", "0 .. 1", "samples 50", 2).diagnostics(),
        "undefined-points",
        "the same in all samples");
  }
}

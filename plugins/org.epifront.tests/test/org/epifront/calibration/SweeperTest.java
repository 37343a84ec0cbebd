package org.epifront.calibration;

import static org.epifront.calibration.Fits.assertSays;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Sweep;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweeperTest {
  private static final String SIS =
      """
      model Sis
      compartments S, I
      infected I
      parameter β = 2
      parameter γ = 1
      parameter D = 1
      flow S -> I : β*S*I
      flow I -> S : γ*I
      diffusion S, I = D
      initial S = 0.99, I = 0.01
      """;

  private static SweepResult sweep(String model, String lines) {
    return run(model + "sweep s { " + lines + " }", Shard.WHOLE, 1);
  }

  @Test
  void aRunAtPositionZeroSaysSoOnceEvenWhereItIsDoubtful() {
    String model =
        SIS.replace("β*S*I", "β*S*I/(1 + x)")
            + "simulation r { time 0 .. 1 } wave w { space x = 0 .. 9 step 1 time 0 .. 1 start S = 1, I = 1 } ";
    for (String measure : List.of("final(I)", "peak(I)", "r0")) {
      var said = sweep(model, "vary β in 2, 3 record " + measure).diagnostics();
      assertEquals(
          1, said.stream().filter(d -> d.message().contains("position 0")).count(), said::toString);
    }
    assertEquals(
        List.of(),
        sweep(SIS + "simulation r { time 0 .. 1 }", "vary β in 2, 3 record final(I)")
            .diagnostics());
  }

  @Test
  void anUnstableEndemicStateIsDoubtful() {
    String cycling =
        """
        model Prey compartments S, I infected I parameter K = 10
        flow -> S : S flow S -> : S*S/K flow S -> I : S*I/(1 + S) flow I -> : 0.4*I
        initial S = 5, I = 1
        """;
    String said =
        sweep(cycling, "vary K in 9, 10 record endemic(I)").diagnostics().get(0).message();
    assertTrue(said.endsWith("The endemic state is unstable, so no run settles there."), said);
  }

  private static SweepResult run(String text, Shard shard, int threads) {
    Model model = Models.parse(text);
    return Sweeper.run(
        model, (Sweep) model.experiment("s").orElseThrow(), shard, threads, Progress.NONE);
  }

  private static String csv(SweepResult result) throws IOException {
    var out = new StringWriter();
    result.writeCsv(out);
    return out.toString();
  }

  @Test
  void derivedMeasuresHaveTheirClosedForms() {
    SweepResult result =
        run(
            SIS
                + "sweep s { vary β in 0.5, 2, 4 vary D in 0.1 .. 3 points 30 record r0, minimum_speed, endemic(β*I), disease_free(S) }",
            Shard.WHOLE,
            2);
    assertEquals(90, result.size());
    assertArrayEquals(new double[] {2, 0.3}, result.coordinates(32));
    for (int point = 0; point < result.size(); point++) {
      double beta = result.coordinates(point)[0];
      assertEquals(beta, result.value(point, 0), 1e-9);
      assertEquals(
          2 * Math.sqrt(result.coordinates(point)[1] * (beta - 1)), result.value(point, 1), 1e-8);
      assertEquals(beta > 1 ? beta - 1 : Double.NaN, result.value(point, 2), 1e-8);
      assertEquals(1, result.value(point, 3), 1e-9);
    }
    assertEquals(60, result.failures().stream().filter(SweepResult.Failure::undefined).count());
    assertEquals(List.of(), Fits.warnings(result.diagnostics()));
    assertSays(
        result.diagnostics(), "undefined-points", "at 30 of 90 points, first at β = 0.5, D = 0.1");
  }

  @Test
  void peaksAndFinalValuesHaveTheirClosedForms() {
    String text =
        """
        model Chain compartments A, B parameter k = 1 parameter T = 1
        flow A -> B : k*A flow B -> : B initial A = 1
        simulation brief { time 0 .. 0.01 } simulation whole { time 0 .. T }
        sweep s { vary k in 2 .. 200 points 3 log vary T in 5, 9
          record peak(B) in whole, peak_time(B) in whole, final(B) in whole, peak(B) }
        """;
    SweepResult result = run(text, Shard.WHOLE, 2);
    assertEquals(List.of(2.0, 20.0, 200.0), result.axes().get(0).values());
    for (int point = 0; point < result.size(); point++) {
      double k = result.coordinates(point)[0];
      DoubleUnaryOperator b = t -> k * (Math.exp(-t) - Math.exp(-k * t)) / (k - 1);
      double peak = Math.log(k) / (k - 1);
      assertEquals(b.applyAsDouble(peak), result.value(point, 0), 1e-7);
      assertEquals(peak, result.value(point, 1), 1e-5);
      assertEquals(b.applyAsDouble(result.coordinates(point)[1]), result.value(point, 2), 1e-7);
    }
    assertSays(result.diagnostics(), "doubtful-points", "peak(B) is doubtful at 6 of 6 points");
  }

  @Test
  void frontsAreMeasured() {
    String wave =
        "wave w { space x = 0 .. 260 step 0.25 time 0 .. 60 every 1 start endemic where x <= 10 start disease_free }";
    SweepResult result =
        run(SIS + wave + "sweep s { vary β in 0.5, 2, 3 record front_speed }", Shard.WHOLE, 2);
    assertTrue(result.failures().get(0).undefined());
    assertEquals(2, result.value(1, 0), 0.06);
    assertEquals(2 * Math.sqrt(2), result.value(2, 0), 0.09);
  }

  @Test
  void aFailedPointIsReportedAndTheRestGoOn() {
    String text =
        "model Blow variables u parameter a = 1 u' = a*u^2 initial u = 1 simulation r { time 0 .. 1 } sweep s { vary a in 0.5, 2, 0.75 record final(u) }";
    SweepResult result = run(text, Shard.WHOLE, 2);
    assertArrayEquals(
        new double[] {2, Double.NaN, 4},
        IntStream.range(0, 3).mapToDouble(i -> result.value(i, 0)).toArray(),
        1e-6);
    assertFalse(result.failures().get(0).undefined());
    assertSays(result.diagnostics(), "failed-points", "at 1 of 3 points, at a = 2");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 12})
  void shardsTogetherEqualTheWhole(int shards) throws IOException {
    String text =
        SIS
            + "simulation r { time 0 .. 5 } sweep s { vary β in 0.5 .. 3 points 5 vary I in 0.01, 0.2 record r0, endemic(I), final(I) }";
    var joined = new StringBuilder();
    for (int i = 1; i <= shards; i++) {
      String part = csv(run(text, new Shard(i, shards), 1));
      joined.append(i == 1 ? part : part.substring(part.indexOf('\n') + 1));
    }
    assertEquals(csv(run(text, Shard.WHOLE, 4)), joined.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      value = {
        "vary β in 0 .. γ points 5 log record r0 § bad-range",
        "vary β in 2 .. γ points 5 record r0 § bad-range",
        "vary β in 1 .. 2 points 1000 vary γ in 1 .. 2 points 1000 vary D in 1, 2 record r0 § too-large",
      })
  void aBadBlockIsRefused(String settings, String code) {
    assertEquals(
        code,
        assertThrows(
                ModelException.class,
                () -> run(SIS + "sweep s { " + settings + " }", Shard.WHOLE, 1))
            .diagnostic()
            .code());
  }
}

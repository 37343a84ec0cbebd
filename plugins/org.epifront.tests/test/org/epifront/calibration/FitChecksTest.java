package org.epifront.calibration;

import static org.epifront.calibration.Fits.assertSays;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.epifront.data.FitData;
import org.epifront.data.ObservedSeries;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.source.Diagnostic;
import org.epifront.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitChecksTest {
  private static Model model(Path folder, String settings, String data) {
    return Fits.model(
        folder,
        Outbreaks.SIR + "fit f { data FILE estimate β in 0 .. 1 " + settings + " }",
        data.replace("¶", "\n"));
  }

  private static List<Diagnostic> check(Path folder, String settings, String data) {
    Model model = model(folder, settings, data);
    return Fitter.check(model, Fits.first(model), Progress.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '~',
      value = {
        "observe R = \"y\" § t,y¶0,1¶1,5¶2,4 § falling-count § from 5 to 4 in row 4",
        "observe I + R = \"y\" § t,y¶0,1¶1,5¶2,4 § falling-count § row 4",
        "observe I = \"y\" loss relative § t,y¶0,1¶1,0¶2,4 § zero-observation § row 3",
        "observe I = \"y\" § d,y¶2020-01-01,1¶2020-01-02,2¶2020-01-01,3 § duplicate-time § Row 2 and row 4 (2020-01-01)",
        "observe I = \"y\" § t,y¶0,1¶1,2¶1,3 § duplicate-time § repeated measurements",
        "observe I = \"y\" loss poisson § t,y¶0,1¶1,-2 § not-a-count § negative in row 3",
        "observe I = \"y\" loss poisson § t,y¶0,1¶1,2.5 § not-a-count § whole number in row 3",
        "observe I = \"y\" § d,y¶2020-01-01,1¶2020-01-02,2¶2002-01-03,3¶2020-01-04,2¶2020-01-05,1¶2020-01-06,1 § bad-date § row 4 (2002-01-03)",
        "observe I = \"y\" § year,y¶2001,1¶2002,2 § late-start § row 2",
        "observe I = \"y\" § t,y¶-1,1¶2,2 § bad-data § from 0",
        "observe incidence(S -> I) = \"y\" § t,y¶1,1¶2,2¶3,1¶6,1¶7,1 § incidence-gap § row 5",
        "observe I = \"y\" estimate γ in 1 .. N/1e5 § t,y¶0,1 § bad-range § lower one first",
        "observe I = \"y\" estimate I in -5 .. 9 § t,y¶0,1 § bad-range § below 0",
      })
  void faultsAreReportedWithTheirRow(
      String settings, String data, String code, String words, @TempDir Path folder) {
    assertSays(check(folder, settings, data), code, words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "I' = steps(t, 0: r, 1: -r)*I",
        "I' = r*I event e at 1 { r = -1 }",
        "flow -> I : r*I event cull at 1.5 { I = I/2 }"
      })
  void whatAnInterventionCanLowerIsNoRunningTotal(String dynamics, @TempDir Path folder) {
    Model model =
        Fits.model(
            folder,
            "compartments I parameter r = 1 initial I = 1 "
                + dynamics
                + " fit f { data FILE estimate r in 0 .. 2 observe I = \"y\" }",
            "t,y\n0,1\n1,3\n2,2");
    assertEquals(List.of(), Fitter.check(model, Fits.first(model), Progress.NONE));
  }

  @Test
  void prevalenceMayFall(@TempDir Path folder) {
    assertEquals(List.of(), check(folder, "observe I = \"y\"", "t,y¶0,1¶1,5¶2,9¶3,12¶4,14¶5,13"));
  }

  @Test
  void eachMissingColumnGetsAMarkerAndAFix(@TempDir Path folder) {
    List<Diagnostic> found =
        check(folder, "observe I = \"casse\" observe R = \"recoverd\"", "t,cases,recovered¶0,1,2");
    assertEquals(
        List.of("\"cases\"", "\"recovered\""),
        found.stream().map(d -> d.fixes().get(0).edits().get(0).replacement()).toList());
    assertEquals(List.of(7, 10), found.stream().map(d -> d.span().length()).toList());
  }

  @Test
  void incidenceIsSummedFromTheRowBefore(@TempDir Path folder) {
    Model model =
        model(
            folder,
            "observe incidence(S -> I) = \"y\"",
            "d,y¶2020-01-01,9¶2020-01-08,NA¶2020-01-15,4");
    ObservedSeries series = FitData.read(model, Fits.first(model), Progress.NONE).series().get(0);
    assertEquals(
        List.of(1.0, 7.0, 14.0, 4.0),
        List.of((double) series.size(), series.start(0), series.time(0), series.value(0)));
  }

  @Test
  void theFallInIndonesiasRecoveriesIsFoundAndARangeAvoidsIt(@TempDir Path folder)
      throws IOException {
    String data = Files.readString(Shared.file("data/indonesia-jhu.csv"));
    // I can fall in the model, so only the data show that the column is cumulative.
    assertSays(
        check(folder, "observe I = \"Recovered\"", data),
        "falling-count",
        "to 0 in row 563 (2021-08-05)");
    assertEquals(
        List.of(),
        check(
            folder,
            "observe R = \"Recovered\" where \"Country\" = \"Indonesia\" to \"2021-08-04\"",
            data));
  }
}

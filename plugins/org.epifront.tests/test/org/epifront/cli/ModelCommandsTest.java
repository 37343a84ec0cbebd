package org.epifront.cli;

import static org.epifront.testing.Execution.epifront;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.epifront.model.expr.Exprs;
import org.epifront.testing.Execution;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on a closed SIR model, whose results have closed forms. */
class ModelCommandsTest {
  private static final String SIR =
      """
      model Sir "<b>SIR</b>"
      compartments S, I, R
      infected I
      parameter β = 0.0003
      parameter days = 10
      parameter γ = 1/days
      let N = S + I + R
      flow S -> I : β*S*I
      flow I -> R : γ*I
      initial S = 990, I = 10
      scenario masks { β = 0.00015 }
      """;
  private static final String BLOCKS =
      """
      simulation outbreak { time 0 .. 400 every 1 date "2020-03-01" }
      sweep grid { vary β in 0.0001 .. 0.0007 points 7 record r0 }
      continuation branch { vary β in 0.00005 .. 0.0003 }
      stochastic chance { time 0 .. 50 every 10 runs 20 seed 1 }
      sensitivity rank { vary β in 0.0002 .. 0.0004 vary days in 5 .. 15 record r0 samples 100 }
      """;

  @TempDir Path folder;

  private Path model(String text) throws IOException {
    return Files.writeString(folder.resolve("sir.epi"), text);
  }

  @Test
  void analyzeGivesThePromisedKeys() throws IOException {
    Execution run = epifront("analyze", model(SIR), "--json").expect(0);
    assertEquals(3, run.number("r0", "value"), 1e-12);
    assertEquals(1, run.number("elasticities", "r0", "days"), 1e-9);
    assertEquals(1e-4, run.number("thresholds", "β", "value"), 1e-13);
    JsonObject free = run.json().getAsJsonArray("equilibria").get(0).getAsJsonObject();
    assertEquals("disease-free", free.get("kind").getAsString());
    assertEquals("unstable", free.get("stability").getAsString());
    assertEquals(1000, free.getAsJsonObject("state").get("S").getAsDouble(), 1e-9);
    assertEquals(
        0.2,
        free.getAsJsonArray("eigenvalues").get(2).getAsJsonArray().get(0).getAsDouble(),
        1e-12);
    assertEquals(4, free.getAsJsonArray("characteristicPolynomial").size());
    String formula = run.json().getAsJsonObject("r0").get("formula").getAsString();
    var parsed = Models.read(SIR);
    var atRest = Map.of("disease_free(S)", Exprs.num(1000));
    var read = Exprs.substitute(parsed.expression(formula), atRest);
    assertEquals(3, parsed.requireModel().evaluate(read), 1e-12);
  }

  @Test
  void theScenarioComesFirstAndDerivedParametersFollow() throws IOException {
    Execution run =
        epifront("analyze", model(SIR), "--set", "days=4", "--scenario", "masks", "--json");
    assertEquals(0.6, run.expect(0).number("r0", "value"), 1e-12);
  }

  @Test
  void anUndefinedResultIsNullWithItsReason() throws IOException {
    Path logistic =
        model("model L compartments u infected u u' = u*(1 - u) diffusion u = 1 initial u = 0.1");
    Execution run = epifront("analyze", logistic, "--json").expect(0);
    assertTrue(run.json().getAsJsonObject("r0").get("value").isJsonNull());
    assertFalse(run.json().getAsJsonObject("r0").get("reason").getAsString().isEmpty());
    assertEquals(2, run.number("wave", "minimumSpeed"), 1e-9);
    epifront("analyze", logistic).expect(0).prints("R0 = undefined", "Minimum speed = 2");
  }

  @Test
  void untilStandsInForABlock() throws IOException {
    Path csv = folder.resolve("new folder/out.csv");
    Execution run =
        epifront("simulate", model(SIR), "--until", 100, "--every", 25, "--out", csv, "--json");
    double peak = 1000 - 1000 / 3.0 * (1 + Math.log(990 * 3 / 1000.0));
    assertEquals(peak, run.expect(0).number("peaks", "I", "value"), 1e-6 * peak);
    List<String> lines = Files.readAllLines(csv);
    assertEquals(List.of("t,S,I,R,N", "0,990,10,0,1000"), lines.subList(0, 2));
    assertEquals(6, lines.size());
    assertEquals(run.number("final", "S"), Double.parseDouble(lines.get(5).split(",")[1]));
  }

  @Test
  void outputIsTheSameInEveryLocale() throws IOException {
    Path file = model(SIR + BLOCKS);
    Supplier<String> output =
        () ->
            epifront("analyze", file).out()
                + epifront("simulate", file).out()
                + epifront("simulate", file, "chance", "--json").out()
                + epifront("sweep", file, "rank").out();
    String expected = output.get();
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertEquals(expected, output.get());
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void shardsTogetherEqualTheWhole() throws IOException {
    Path file = model(SIR + BLOCKS);
    Path csv = folder.resolve("sweep.csv");
    List<String> rows = new ArrayList<>(List.of("β,r0"));
    for (int i = 1; i <= 3; i++) {
      epifront("sweep", file, "grid", "--shard", i + "/3", "--out", csv).expect(0);
      Files.readAllLines(csv).stream().skip(1).forEach(rows::add);
    }
    epifront("sweep", file, "--out", csv).expect(0);
    assertEquals(Files.readAllLines(csv), rows);
    assertEquals(8, rows.size());
  }

  @Test
  void runWritesATableForEachBlockAndAReportInWhichTextStaysText() throws IOException {
    Path out = folder.resolve("out");
    epifront("run", model(SIR + BLOCKS), "--out", out).expect(0).prints("R0 = 3", "(2020-03-");
    try (Stream<Path> files = Files.list(out)) {
      assertEquals(
          List.of(
              "branch.csv", "chance.csv", "grid.csv", "outbreak.csv", "rank.csv", "report.html"),
          files.map(file -> file.getFileName().toString()).sorted().toList());
    }
    String report = Files.readString(out.resolve("report.html"));
    assertFalse(report.contains("<b>SIR"));
    assertTrue(report.contains("&lt;b&gt;SIR") && report.contains("epifront run sir.epi"));
  }

  @Test
  void aFailedExperimentDoesNotStopTheOthers() throws IOException {
    Path file =
        model(
            """
            model Blow variables y y' = y^2 initial y = 1
            simulation long { time 0 .. 2 }
            simulation short { time 0 .. 0.5 }
            """);
    Execution run =
        epifront("run", file, "--out", folder, "--json")
            .expect(1)
            .remarks("Simulation long failed");
    assertEquals(2, run.number("experiments", "short", "final", "y"), 1e-6);
    assertFalse(Files.exists(folder.resolve("long.csv")));
    assertTrue(Files.readString(folder.resolve("report.html")).contains("Simulation long failed"));
  }

  @Test
  void aFaultInOneBlockStopsOnlyTheCommandsThatUseIt() throws IOException {
    Path file = model(SIR + BLOCKS + "simulation backwards { time 10 .. 0 }");
    epifront("analyze", file).expect(0);
    epifront("simulate", file, "outbreak").expect(0);
    epifront("simulate", file, "backwards").expect(1).remarks("sir.epi:17:", "bad-range");
    epifront("run", file, "--out", folder.resolve("out")).expect(1);
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void aValueThatIsSetIsCheckedToo() throws IOException {
    Execution run = epifront("simulate", model(SIR + BLOCKS), "--set", "I=-1", "--json").expect(1);
    JsonObject first = run.json().getAsJsonArray("diagnostics").get(0).getAsJsonObject();
    assertEquals("negative-initial", first.get("code").getAsString());
    assertFalse(run.json().has("final"));
  }

  @Test
  void resultsNeverReplaceTheModel() throws IOException {
    Path file = model(SIR + BLOCKS);
    epifront("simulate", file, "--out", file).expect(1).remarks("it is the model");
    epifront("run", file, "--out", file).expect(1).remarks("where a folder is needed");
    assertEquals(SIR + BLOCKS, Files.readString(file));
  }

  @Test
  void checkShowsThePlaceAndGoesOnPastAMissingFile() throws IOException {
    Path file = model(SIR.replace("flow I -> R : γ*I", "\tflow I -> R : γ*Ii"));
    epifront("check", folder.resolve("absent.epi"), file)
        .expect(1)
        .prints("absent.epi: there is no such file", file + ":9:18: error:", "2 errors")
        .prints("  9 |     flow I -> R : γ*Ii\n    |                     ^^\n");
    JsonObject json =
        epifront("check", file, "--json")
            .json()
            .getAsJsonArray("diagnostics")
            .get(0)
            .getAsJsonObject();
    assertEquals(
        List.of("error", "unknown-name", "9", "18"),
        Stream.of("severity", "code", "line", "column")
            .map(key -> json.get(key).getAsString())
            .toList());
  }

  @Test
  void anExportKeepsAnEditedFileUnlessForced() throws IOException {
    Path file = model(SIR + BLOCKS);
    Path out = folder.resolve("java");
    epifront("export", file, "--to", "java", "--out", out).expect(0).prints("pom.xml");
    Files.writeString(out.resolve("pom.xml"), "mine");
    epifront("export", file, "--to", "java", "--out", out).expect(1).remarks("--force");
    assertEquals("mine", Files.readString(out.resolve("pom.xml")));
    epifront("export", file, "--to", "java", "--out", out, "--force").expect(0);
    assertNotEquals("mine", Files.readString(out.resolve("pom.xml")));
  }

  @Test
  void theTotalOfAnIndexedStateHasItsUnit() throws IOException {
    Path file =
        model(
            "model A index age = 1 .. 2 compartments I[age]: fox infected I flow I -> : I initial I = 3");
    epifront("simulate", file, "--until", 1).expect(0).prints("Peak of I = 6 fox");
  }

  @Test
  void aLateTimeKeepsTheDigitsOfTheRun() throws IOException {
    Path file = model("model A variables y y' = 2020.12345 - t simulation s { time 2020 .. 2021 }");
    epifront("simulate", file).expect(0).prints("2020.12345");
  }
}

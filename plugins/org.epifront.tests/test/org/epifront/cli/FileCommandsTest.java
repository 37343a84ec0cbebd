package org.epifront.cli;

import static org.epifront.testing.Execution.epifront;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.epifront.testing.Execution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that write models. */
class FileCommandsTest {
  private static final String DECAY =
      "model Decay // é\r\ncompartments   N\r\nparameter k=1\r\nflow N->:k*N\r\ninitial N=8\r\n";

  @TempDir Path folder;

  @Test
  void formatKeepsCommentsEncodingAndLineEnds() throws IOException {
    Path file = Files.write(folder.resolve("a.epi"), DECAY.getBytes(StandardCharsets.UTF_16));
    epifront("format", "--check", file).expect(1).prints("not formatted");
    assertEquals(DECAY, Files.readString(file, StandardCharsets.UTF_16));

    epifront("format", file).expect(0).prints("Formatted");

    String text = Files.readString(file, StandardCharsets.UTF_16);
    assertTrue(text.contains("// é\r\n") && text.contains("parameter k = 1\r\n"), text);
    assertEquals("", epifront("format", "--check", file).expect(0).out());
  }

  @Test
  void formatLeavesABrokenFileAloneAndGoesOn() throws IOException {
    Path broken = Files.writeString(folder.resolve("a.epi"), DECAY + "flow (");
    Path whole = Files.writeString(folder.resolve("b.epi"), DECAY);
    epifront("format", broken, whole).expect(1).remarks("a.epi:6:").prints("b.epi");
    assertEquals(DECAY + "flow (", Files.readString(broken));
  }

  @Test
  void aFitIsSavedAsAScenarioThatKeepsWhatWasSet() throws IOException {
    Files.writeString(folder.resolve("n.csv"), "t,N\n0,16\n1,8\n2,4\n3,2\n4,1\n");
    Path file =
        Files.writeString(
            folder.resolve("a.epi"),
            DECAY + "fit f { data \"n.csv\" observe N = \"N\" estimate k in 0 .. 5 }");

    Execution fit = epifront("fit", file, "--set", "N=16", "--save", "halving", "--json").expect(0);

    assertEquals(Math.log(2), fit.number("parameters", "k", "value"), 1e-6);
    Execution run = epifront("simulate", file, "--scenario", "halving", "--until", 4, "--json");
    assertEquals(1, run.expect(0).number("final", "N"), 1e-5);
    epifront("fit", file, "--out", folder.resolve("n.csv")).expect(1).remarks("or its data");
  }

  @Test
  void sbmlGoesOutAndComesBackWithoutOverwritingAModel() throws IOException {
    Path file = Files.writeString(folder.resolve("a.epi"), DECAY);
    Path back = folder.resolve("back.epi");
    epifront("export", file, "--to", "sbml", "--out", folder).expect(0);

    epifront("import", folder.resolve("Decay.xml"), "--out", file).expect(1).remarks("--force");
    epifront("import", folder.resolve("Decay.xml"), "--out", back).expect(0);

    assertEquals(DECAY, Files.readString(file));
    Execution run = epifront("simulate", back, "--until", 1, "--json").expect(0);
    assertEquals(8 / Math.E, run.number("final", "N"), 1e-6);
    epifront("import", file).expect(1).remarks("sbml-invalid");
  }
}

package org.epifront.cli;

import static org.epifront.testing.Execution.epifront;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.epifront.model.internal.fault.Unforeseen;
import org.epifront.model.io.AtomicFiles;
import org.epifront.model.io.FileProblems;
import org.epifront.testing.Repository;
import org.epifront.workflow.Faults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fault in one block or one file costs no other result. */
class PartialFailureTest {
  private static final String MODEL =
      """
      model A compartments u infected u parameter r = 1
      u' = r*u*(1 - u) - u/2 diffusion u = 1 initial u = 0.1
      """;
  private static final String GOOD = "simulation good { time 0 .. 5 }\n";

  @TempDir Path folder;

  private Path model(String blocks) throws IOException {
    return Files.writeString(folder.resolve("a.epi"), MODEL + blocks);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "wave draft { space x = 0 .. 10 time 0 .. 1 }",
        "simulation draft { time 0 .. }",
        "simulation draft { time 0 .. unknown }",
        "stochastic draft { }",
        "fit draft { estimate r in }",
        "scenario draft { unknown = 2 }"
      })
  void anErrorInAnotherBlockIsNoObstacle(String draft) throws IOException {
    Path file = model(GOOD + "sweep grid { vary r in 1, 2 record final(u) }\n" + draft);
    epifront("simulate", file, "good").expect(0).prints("Peak of u");
    epifront("simulate", file, "--until", 3).expect(0);
    epifront("sweep", file).expect(0);
    epifront("analyze", file).expect(0).prints("R0");
    epifront("check", file).expect(1);
    epifront("run", file, "--out", folder).expect(1);
  }

  @Test
  void noOtherBlockIsTakenForOneWithAnError() throws IOException {
    Path file =
        model(
            "simulation draft { time 0 .. unknown }\n"
                + GOOD
                + "sweep grid { vary r in 1, 2 record final(u) } scenario slip { r = unknown }");
    epifront("simulate", file).expect(1).remarks("unknown");
    epifront("simulate", file, "draft").expect(1);
    epifront("simulate", file, "good", "--scenario", "slip").expect(1);
    epifront("sweep", file).expect(1).remarks("draft, which has an error");
    epifront("export", file, "--to", "python", "--out", folder).expect(1);
    epifront("simulate", file, "good").expect(0);
  }

  @Test
  void anErrorInTheModelStopsEveryBlock() throws IOException {
    epifront("simulate", model(GOOD + "let a = unknown stochastic draft { }"), "good").expect(1);
    epifront("simulate", model(GOOD + "simulation draft { time 0 .. z } parameter q = z"), "good")
        .expect(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"good.csv", "report.html"})
  void aFileThatCannotBeWrittenCostsNoOther(String blocked) throws IOException {
    Path out = folder.resolve("out");
    Files.createDirectories(out.resolve(blocked));
    epifront("run", model(GOOD + "simulation later { time 0 .. 9 }"), "--out", out)
        .expect(1)
        .remarks(blocked + ": it is a folder", "not written");
    for (String name : List.of("good.csv", "later.csv", "report.html")) {
      assertEquals(!name.equals(blocked), Files.isRegularFile(out.resolve(name)), name);
    }
  }

  @Test
  void aFullDiskIsToldOfTheFileAndNotOfItsDraft() throws IOException {
    Path file = Files.writeString(folder.resolve("table.csv"), "old");
    IOException full =
        assertThrows(
            IOException.class,
            () ->
                AtomicFiles.writeText(
                    file,
                    out -> {
                      throw new IOException("No space left on device");
                    }));
    assertEquals(
        file + ": the disk is full; free some space or choose another place.",
        FileProblems.describe(full));
    assertEquals(List.of("table.csv"), files());
  }

  @Test
  void aFileThatCannotBeReplacedIsNamed() {
    Path file = folder.resolve("table.csv");
    IOException held =
        assertThrows(
            IOException.class,
            () -> AtomicFiles.writeText(file, out -> Files.createDirectory(file)));
    assertTrue(FileProblems.describe(held).startsWith(file + ": it cannot be replaced; close it"));
  }

  @Test
  void everyBlockGetsAFileOfItsOwnOnAnySystem() throws IOException {
    epifront("run", Repository.resource("faults/runs/file-names.epi"), "--out", folder).expect(0);
    assertEquals(List.of("Base.csv", "base-2.csv", "con-2.csv", "report.html"), files());
  }

  @Test
  void anUnforeseenFaultGoesToTheLogAlone() {
    var fault = new IllegalStateException("secret");
    List<Throwable> logged = new ArrayList<>();
    Runnable silence = Unforeseen.listen(logged::add);
    String message = Faults.of("The speed", fault).message();
    silence.run();
    assertTrue(logged.contains(fault));
    assertTrue(message.startsWith("The speed is missing") && message.contains("--debug"), message);
    assertFalse(message.contains("secret") || message.contains("Exception"), message);
  }

  private List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}

package org.epifront.cli;

import static org.epifront.testing.Execution.epifront;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epifront.testing.Repository;
import org.epifront.workflow.Installation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wrong usage ends with status 2 and the remedy, and prints no result. */
class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          analyse FILE                              | analyze
          analyze                                   | FILE
          analyze FILE --jsno                       | --json
          analyze FILE --scenario none              | no_quarantine
          analyze FILE --set beta=1                 | beta
          analyze FILE --set β                      | cannot be set
          analyze FILE --set β=0,1                  | cannot be set
          analyze FILE --speed 0                    | positive
          simulate FILE nothing                     | outbreak, front
          simulate FILE speed_by_mobility           | epifront sweep
          simulate FILE --until -1                  | after the start
          simulate FILE --until NaN                 | finite
          simulate FILE --every 0                   | positive
          simulate FILE --threads 0                 | from 1 to
          fit FILE                                  | no fit block
          sweep FILE --shard 3/2                    | counts from 1
          sweep FILE --shard x                      | such as 2/8
          export FILE --to fortran                  | java
          export FILE                               | --to
          explain unstable-stepp                    | Did you mean unstable-step
          """)
  void isRefused(String command, String remedy) {
    Object[] args =
        Stream.of(command.split(" "))
            .map(word -> word.equals("FILE") ? Repository.example("mers.epi").toString() : word)
            .toArray();
    assertEquals("", epifront(args).expect(2).remarks(remedy).out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "ide",
        "check",
        "explain",
        "analyze",
        "simulate",
        "fit",
        "sweep",
        "export",
        "import",
        "format",
        "lsp"
      })
  void eachCommandHasHelpAndIsInTheManual(String command) throws IOException {
    String manual = Files.readString(Repository.ROOT.resolve("docs/cli.md"));
    epifront("--help").expect(0).prints("  " + command + " ");
    String help = epifront(command, "--help").expect(0).prints("epifront " + command).out();
    assertTrue(manual.contains("| `" + command));
    Pattern.compile("--[a-z]+")
        .matcher(help)
        .results()
        .map(MatchResult::group)
        .forEach(option -> assertTrue(manual.contains(option), option));
  }

  @Test
  void noCommandShowsTheCommands() {
    epifront().expect(2).remarks("Commands:");
    epifront("--version").expect(0).prints("Epifront " + Installation.VERSION);
  }
}

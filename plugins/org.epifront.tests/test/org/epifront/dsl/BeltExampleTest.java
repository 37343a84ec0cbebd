package org.epifront.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.epifront.testing.Execution;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The belt of the example does what its comment says. */
class BeltExampleTest {
  /** The least density of healthy foxes that is ever seen just beyond the belt. */
  private static double leastBeyondTheBelt(Path table, String... options) throws IOException {
    Stream<String> command =
        Stream.of(
            "simulate",
            Repository.example("rabies-belt.epi").toString(),
            "front",
            "--out",
            table.toString());
    Execution.epifront(Stream.concat(command, Stream.of(options)).toArray(String[]::new));
    try (Stream<String> rows = Files.lines(table)) {
      return rows.skip(1)
          .map(row -> row.split(","))
          .filter(cells -> Double.parseDouble(cells[1]) == 255)
          .mapToDouble(cells -> Double.parseDouble(cells[2]))
          .min()
          .orElseThrow();
    }
  }

  @Test
  void aWideBeltStopsTheFrontAndANarrowOneLeaks(@TempDir Path folder) throws IOException {
    assertEquals(2, leastBeyondTheBelt(folder.resolve("wide.csv")), 1e-6);
    assertTrue(leastBeyondTheBelt(folder.resolve("narrow.csv"), "--scenario", "narrow_belt") < 1);
  }
}

package org.epifront.sbml;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.epifront.simulation.ode.Series;
import org.epifront.simulation.ode.Trajectory;
import org.epifront.testing.Shared;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** SBML that others wrote. It is not part of the project, and these tests skip without it. */
class PublicModelsTest {
  private static Stream<DynamicTest> each(String folder, Consumer<Path> test) throws IOException {
    try (Stream<Path> files = Files.list(Shared.file(folder))) {
      List<Path> models = files.filter(f -> f.toString().endsWith(".xml")).sorted().toList();
      assertFalse(models.isEmpty());
      return models.stream()
          .map(
              file ->
                  DynamicTest.dynamicTest(file.getFileName().toString(), () -> test.accept(file)));
    }
  }

  @TestFactory
  Stream<DynamicTest> theTestSuitePasses() throws IOException {
    return each("sbml/suite", file -> assertDoesNotThrow(() -> runCase(file)));
  }

  private static void runCase(Path file) throws IOException {
    String number = file.getFileName().toString().substring(0, 5);
    Properties settings = new Properties();
    settings.load(
        new StringReader(Files.readString(file.resolveSibling(number + "-settings.txt"))));
    ToDoubleFunction<String> setting = key -> Double.parseDouble(settings.getProperty(key));
    double duration = setting.applyAsDouble("duration");
    Trajectory run =
        Sbml.run(
            SbmlReader.read(file),
            "0 .. " + duration + " every " + duration / setting.applyAsDouble("steps"));
    List<String[]> rows =
        Files.readAllLines(file.resolveSibling(number + "-results.csv")).stream()
            .filter(line -> !line.isBlank())
            .map(line -> line.split(",", -1))
            .toList();
    assertEquals(rows.size() - 1, run.times().size());
    for (int column = 1; column < rows.get(0).length; column++) {
      Series series = run.series(rows.get(0)[column].strip());
      for (int row = 1; row < rows.size(); row++) {
        double expected = Double.parseDouble(rows.get(row)[column]);
        double tolerance =
            setting.applyAsDouble("absolute")
                + setting.applyAsDouble("relative") * Math.abs(expected);
        assertEquals(
            expected, series.value(row - 1), tolerance, series.name() + " at " + rows.get(row)[0]);
      }
    }
  }

  @TestFactory
  Stream<DynamicTest> bioModelsRunAndSurviveARoundTrip() throws IOException {
    return each(
        "sbml/biomodels",
        file -> {
          ImportedModel imported = assertDoesNotThrow(() -> SbmlReader.read(file));
          Trajectory run = Sbml.run(imported, "0 .. 350 every 5");
          assertFalse(run.model().flows().isEmpty(), "the reactions should read as flows");
          RoundTripTest.assertKept(run, "0 .. 350 every 5");
        });
  }
}

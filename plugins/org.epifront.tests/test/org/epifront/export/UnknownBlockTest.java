package org.epifront.export;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.epifront.export.java.JavaExporter;
import org.epifront.export.matlab.MatlabExporter;
import org.epifront.export.python.PythonExporter;
import org.epifront.export.r.RExporter;
import org.epifront.model.Model;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.source.Span;
import org.epifront.testing.Models;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class UnknownBlockTest {
  private record Forecast(String name, Span span) implements Experiment {}

  static List<Exporter> exporters() {
    return List.of(new JavaExporter(), new PythonExporter(), new RExporter(), new MatlabExporter());
  }

  @ParameterizedTest
  @MethodSource("exporters")
  void isLeftOutByName(Exporter exporter) {
    Model model =
        Models.parse("model M variables v v' = 1 simulation s { time 0 .. 1 }")
            .with(new Forecast("winter", Span.NONE));
    assertEquals(
        List.of(
            "Only simulations and waves are exported. These blocks are left out: forecast winter."),
        exporter.notes(model));
  }
}

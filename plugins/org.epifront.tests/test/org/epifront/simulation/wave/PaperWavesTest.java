package org.epifront.simulation.wave;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import org.epifront.codegen.StepKernel;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Wave;
import org.epifront.testing.Models;
import org.epifront.testing.Repository;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperWavesTest {
  @ParameterizedTest
  @CsvSource({
    "mers,front,true",
    "ebola,front,true",
    "covid-seirs,settled,true",
    "covid-seirs,paper,false"
  })
  void agreesWithTheIndependentRun(String paper, String name, boolean settled) throws IOException {
    Model model = Models.example(paper + ".epi");
    JsonObject expected =
        JsonParser.parseString(
                Files.readString(Repository.resource("papers/" + paper + ".expected.json")))
            .getAsJsonObject()
            .getAsJsonObject("waves")
            .getAsJsonObject(name);
    try (WaveResult result =
        WaveRunner.run(model, (Wave) model.experiment(name).orElseThrow(), Progress.NONE)) {
      for (JsonElement element : expected.getAsJsonArray("last")) {
        JsonObject values = element.getAsJsonObject();
        int point = result.grid().axis(0).nearest(values.get("position").getAsDouble());
        for (int state = 0; state < model.states().size(); state++) {
          assertEquals(
              values.get(model.stateNames().get(state)).getAsDouble(),
              Runs.last(result, state)[point],
              1e-8 * result.frames().maximum(state));
        }
      }
      Speeds speeds = result.speeds();
      double grid = expected.get("gridSpeed").getAsDouble();

      assertEquals(grid, speeds.grid().orElseThrow(), 1e-9);
      assertEquals(settled, speeds.settled());
      assertEquals(1, speeds.measured().orElseThrow() / grid, settled ? 0.002 : 0.2);
      assertEquals(StepKernel.vectorAvailable(), result.vectorKernel());
    }
  }
}

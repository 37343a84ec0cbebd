package org.epifront.export;

import java.nio.file.Path;
import org.epifront.testing.Execution;
import org.epifront.testing.Repository;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioExportTest {
  @ParameterizedTest
  @ValueSource(strings = {"python", "r", "matlab", "java"})
  void leavesOutAWaveThatTheScenarioMakesImpossible(String target, @TempDir Path folder) {
    Path model = Repository.example("ebola.epi");
    Execution.epifront("export", model, "--scenario", "dies_out", "--to", target, "--out", folder)
        .expect(0)
        .remarks("front", "no endemic state");
  }
}

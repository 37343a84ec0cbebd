package org.epifront.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.epifront.workflow.ExperimentResult;
import org.epifront.workflow.RewriteOperation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Estimates parameters from data, with 95%% limits.")
final class FitCommand extends ExperimentCommand {
  @Option(
      names = "--save",
      paramLabel = "SCENARIO",
      description = "Writes the estimate into the model, as a scenario of this name.")
  @Nullable String scenario;

  @Override
  String command() {
    return "fit";
  }

  @Override
  List<Path> save(ExperimentResult result) throws IOException {
    if (scenario == null) {
      return List.of();
    }
    RewriteOperation.saveScenario(file, scenario, result.fittedValues());
    return List.of(file);
  }
}

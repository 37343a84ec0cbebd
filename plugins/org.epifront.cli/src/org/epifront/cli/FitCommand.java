package org.epifront.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.epifront.workflow.ExperimentKind;
import org.epifront.workflow.ExperimentResult;
import org.epifront.workflow.RewriteOperation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

final class FitCommand extends ExperimentCommand {
  @Option(
      names = "--save",
      paramLabel = "SCENARIO",
      description = "Writes the estimate into the model, as a scenario of this name.")
  @Nullable String scenario;

  FitCommand() {
    super(ExperimentKind.Command.FIT);
  }

  @Override
  Optional<String> description() {
    return Optional.of("Estimates parameters from data, with 95%% limits.");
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

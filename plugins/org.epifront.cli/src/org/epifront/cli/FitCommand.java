package org.epifront.cli;

import picocli.CommandLine.Command;

@Command(description = "Estimates parameters from data, with 95%% limits.")
final class FitCommand extends ExperimentCommand {
  @Override
  String command() {
    return "fit";
  }
}

package org.epifront.cli;

import java.util.ArrayList;
import java.util.List;
import org.epifront.workflow.Overrides;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a model. */
final class ModelOptions {
  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      description = "Applies a scenario of the model.")
  @Nullable String scenario;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Changes a parameter, or the initial value of a state. Repeatable.")
  List<String> assignments = new ArrayList<>();

  @Option(names = "--json", description = "Prints one JSON object instead of text.")
  boolean json;

  Overrides overrides() {
    return new Overrides(scenario, assignments);
  }
}

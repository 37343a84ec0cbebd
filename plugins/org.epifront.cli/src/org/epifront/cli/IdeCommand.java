package org.epifront.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The start script handles this command itself, since the IDE needs another class path. */
@Command(description = "Opens the IDE.")
final class IdeCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "FILE", description = "A model to open.")
  @Nullable Path file;

  @Override
  int run(Terminal terminal) {
    throw ExitStatus.wrongUsage(
        "Start the IDE with the script: epifront ide, or epifront.cmd ide.");
  }
}

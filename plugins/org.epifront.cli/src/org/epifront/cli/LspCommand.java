package org.epifront.cli;

import org.epifront.dsl.ide.LanguageServerLauncher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Starts the language server on standard input and output.")
final class LspCommand extends Subcommand {
  /** Many editors pass it. */
  @Option(names = "--stdio", hidden = true)
  boolean stdio;

  @Override
  int run(Terminal terminal) {
    return LanguageServerLauncher.serve(terminal.in(), terminal.rawOut());
  }
}

package org.epifront.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.epifront.model.internal.fault.Unforeseen;
import org.epifront.model.source.Diagnostic;
import org.epifront.workflow.Faults;
import picocli.CommandLine.Option;

/** What all commands share: every failure ends as one clear message and an exit status. */
abstract class Subcommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  @Option(names = "--debug", description = "Prints the stack trace of a failure.")
  boolean debug;

  /** For a command whose description depends on the plug-ins, which an annotation cannot. */
  Optional<String> description() {
    return Optional.empty();
  }

  /** Returns the exit status. */
  abstract int run(Terminal terminal) throws IOException;

  /** Shows what stopped the command. */
  void report(Diagnostic fault, Terminal terminal) {
    terminal.remark("epifront: " + fault.message());
  }

  final int execute(Terminal terminal) {
    Runnable silence = debug ? Unforeseen.listen(e -> e.printStackTrace(terminal.err())) : () -> {};
    try {
      return run(terminal);
    } catch (CancellationException e) {
      terminal.remark("epifront: stopped.");
      return ExitStatus.INTERRUPTED;
    } catch (IOException | RuntimeException | Error e) {
      Diagnostic fault = Faults.of(e);
      // An unforeseen fault has been logged, and so printed, already.
      if (debug && !fault.code().equals("internal-error")) {
        e.printStackTrace(terminal.err());
      }
      report(fault, terminal);
      return ExitStatus.of(List.of(fault));
    } finally {
      silence.run();
    }
  }
}

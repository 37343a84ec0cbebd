package org.epifront.cli;

import java.util.List;
import org.epifront.workflow.Installation;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the command that the arguments name, and runs it. */
@Command(
    name = "epifront",
    mixinStandardHelpOptions = true,
    version = "Epifront " + Installation.VERSION,
    synopsisSubcommandLabel = "COMMAND",
    description = "Checks, analyses, simulates and fits models of epidemics that spread in space.",
    footer = {
      "",
      "Start with:  epifront run examples/mers.epi",
      "For the options of a command:  epifront COMMAND --help",
      "Exit status: 0 for success, 1 for a fault in the model or data, 2 for wrong usage."
    })
final class Commands {
  private static final List<String> NAMES =
      List.of(
          "run",
          "ide",
          "check",
          "explain",
          "analyze",
          "simulate",
          "fit",
          "sweep",
          "export",
          "import",
          "format",
          "lsp");

  private Commands() {}

  static int execute(String[] args, Terminal terminal) {
    var line = new CommandLine(new Commands());
    // Reading a command's annotations takes time, so only the one that is asked for is read.
    boolean named = args.length > 0 && NAMES.contains(args[0]);
    for (String name : named ? List.of(args[0]) : NAMES) {
      Subcommand command = create(name);
      var subline = new CommandLine(command);
      command.description().ifPresent(subline.getCommandSpec().usageMessage()::description);
      line.addSubcommand(name, subline);
    }
    if (!named) {
      line.addSubcommand(new CommandLine.HelpCommand());
    }
    line.setExpandAtFiles(false)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
        .setUsageHelpWidth(100)
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setParameterExceptionHandler((e, given) -> wrongUsage(e, terminal))
        .setExecutionStrategy(parsed -> dispatch(parsed, terminal));
    int status = line.execute(args);
    terminal.err().flush();
    if (terminal.out().checkError() && status == Status.SUCCESS) {
      terminal.remark("epifront: the results could not be written to standard output.");
      return Status.FAULT;
    }
    return status;
  }

  private static Subcommand create(String name) {
    return switch (name) {
      case "run" -> new RunCommand();
      case "ide" -> new IdeCommand();
      case "check" -> new CheckCommand();
      case "explain" -> new ExplainCommand();
      case "analyze" -> new AnalyzeCommand();
      case "simulate" -> new SimulateCommand();
      case "fit" -> new FitCommand();
      case "sweep" -> new SweepCommand();
      case "export" -> new ExportCommand();
      case "import" -> new ImportCommand();
      case "format" -> new FormatCommand();
      case "lsp" -> new LspCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static int dispatch(CommandLine.ParseResult parsed, Terminal terminal) {
    Integer helped = CommandLine.executeHelpRequest(parsed);
    if (helped != null) {
      return helped;
    }
    if (!parsed.hasSubcommand()) {
      parsed.commandSpec().commandLine().usage(terminal.err());
      return Status.USAGE;
    }
    return ((Subcommand) parsed.subcommand().commandSpec().userObject()).execute(terminal);
  }

  private static int wrongUsage(ParameterException e, Terminal terminal) {
    CommandSpec command = e.getCommandLine().getCommandSpec();
    terminal.remark("epifront: " + e.getMessage());
    UnmatchedArgumentException.printSuggestions(e, terminal.err());
    terminal.remark("For the usage, run: " + command.qualifiedName() + " --help");
    return Status.USAGE;
  }
}

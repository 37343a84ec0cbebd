package org.epifront.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.epifront.dsl.ModelReader;
import org.epifront.dsl.ide.ModelFormatter;
import org.epifront.model.ModelException;
import org.epifront.model.source.SourceText;
import org.epifront.workflow.Faults;
import org.epifront.workflow.RewriteOperation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Formats models in place, keeping their comments.")
final class FormatCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "The models.")
  List<Path> files;

  @Option(
      names = "--check",
      description =
          "Changes nothing; lists the files that would change, and fails if there are any.")
  boolean check;

  @Override
  int run(Terminal terminal) {
    int status = ExitStatus.SUCCESS;
    for (Path file : files) {
      if (!format(file, terminal)) {
        status = ExitStatus.FAULT;
      }
    }
    return status;
  }

  /** Returns whether the file is now formatted. */
  private boolean format(Path file, Terminal terminal) {
    SourceText source = new SourceText(file, "");
    try {
      source = ModelReader.load(file);
      if (check && !ModelFormatter.format(source).equals(source.text())) {
        terminal.print(file + " is not formatted.");
        return false;
      }
      if (!check && RewriteOperation.rewrite(file, ModelFormatter::format)) {
        terminal.print("Formatted " + file);
      }
      return true;
    } catch (IOException | ModelException e) {
      terminal.remark(DiagnosticText.of(Faults.of(e), file.toString(), source));
      return false;
    }
  }
}

package org.epifront.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.SourceText;
import org.epifront.sbml.ImportedModel;
import org.epifront.workflow.ImportOperation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Translates an SBML file into a model.")
final class ImportCommand extends Subcommand {
  @Parameters(paramLabel = "FILE.xml", description = "SBML of Level 2 or 3.")
  Path file;

  @Option(
      names = "--out",
      paramLabel = "FILE.epi",
      description = "Where to write the model; without it, the model is printed.")
  @Nullable Path out;

  @Option(names = "--force", description = "Overwrites a file that exists.")
  boolean force;

  @Override
  int run(Terminal terminal) throws IOException {
    ImportedModel imported =
        out == null
            ? ImportOperation.translate(file)
            : ImportOperation.importSbml(file, out, force);
    imported.notes().forEach(note -> terminal.remark("note: " + note));
    terminal.print(out == null ? imported.text().stripTrailing() : "Wrote " + out);
    return ExitStatus.SUCCESS;
  }

  @Override
  void report(Diagnostic fault, Terminal terminal) {
    terminal.remark(DiagnosticText.of(fault, file.toString(), new SourceText(file, "")));
  }
}

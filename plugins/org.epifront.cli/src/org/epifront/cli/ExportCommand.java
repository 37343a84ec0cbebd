package org.epifront.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epifront.dsl.ParseResult;
import org.epifront.export.Exporter;
import org.epifront.model.Progress;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.ExportOperation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Writes the model as code or equations for another tool.")
final class ExportCommand extends ModelCommand {
  @Option(
      names = "--to",
      required = true,
      paramLabel = "TARGET",
      description = "java, python, r, matlab, latex, sbml, or the target of a plug-in.")
  String target;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder to write into; by default the working directory.")
  Path out = Path.of("");

  @Option(names = "--force", description = "Overwrites files even if they were edited.")
  boolean force;

  @Override
  CheckedModel check(ParseResult parsed, Progress progress) {
    CheckedModel checked =
        CheckOperation.checkFor(ExportOperation::translates, parsed, options.overrides(), progress);
    // Other values may end the disease. A wave that starts from it is then left out, with a note.
    boolean onlyStarts =
        checked.diagnostics().stream()
            .allMatch(d -> !d.isError() || d.code().equals("no-endemic-state"));
    return checked.hasErrors() && onlyStarts && !options.overrides().isEmpty()
        ? CheckOperation.checkFor(
            block -> ExportOperation.translates(block) && !block.isSpatial(),
            parsed,
            options.overrides(),
            progress)
        : checked;
  }

  @Override
  Map<String, @Nullable Object> run(CheckedModel checked, Terminal terminal) throws IOException {
    terminal.warn(ExportOperation.problems());
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    Exporter exporter = exporter();
    wrote(ExportOperation.export(checked, exporter, out, force), json, terminal);
    List<String> notes = exporter.notes(checked.runnable());
    notes.forEach(note -> terminal.remark("note: " + note));
    json.put("notes", notes);
    return json;
  }

  private Exporter exporter() {
    List<Exporter> all = ExportOperation.exporters();
    String ids = all.stream().map(Exporter::id).collect(Collectors.joining(", "));
    return all.stream()
        .filter(exporter -> exporter.id().equalsIgnoreCase(target))
        .findFirst()
        .orElseThrow(
            () ->
                ExitStatus.wrongUsage(
                    "There is no target " + target + ". Choose from: " + ids + "."));
  }
}

package org.epifront.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.epifront.model.source.Diagnostic;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.internal.kind.ExperimentKinds;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Reports what is ill-posed in models, without running them.")
final class CheckCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "The models.")
  List<Path> files;

  @Mixin ModelOptions options;

  @Override
  int run(Terminal terminal) {
    terminal.warn(ExperimentKinds.problems());
    List<Diagnostic> all = new ArrayList<>();
    List<Map<String, @Nullable Object>> json = new ArrayList<>();
    for (Path file : files) {
      CheckedModel checked = CheckOperation.check(file, options.overrides(), terminal.progress());
      all.addAll(checked.diagnostics());
      for (var member : CheckOperation.json(checked.diagnostics(), checked.source())) {
        member.put("file", file.toString());
        json.add(member);
      }
      if (!options.json) {
        for (Diagnostic diagnostic : checked.diagnostics()) {
          terminal.print(DiagnosticText.of(diagnostic, file.toString(), checked.source()));
        }
      }
    }
    if (options.json) {
      JsonText.print(Map.of("diagnostics", json), terminal.out());
    } else {
      terminal.print(summary(all));
    }
    return ExitStatus.of(all);
  }

  private String summary(List<Diagnostic> all) {
    long errors = all.stream().filter(Diagnostic::isError).count();
    long warnings = all.stream().filter(d -> d.severity() == Diagnostic.Severity.WARNING).count();
    if (errors + warnings == 0) {
      return "No errors or warnings.";
    }
    return count(errors, "error")
        + ", "
        + count(warnings, "warning")
        + ". For more on a code, run: epifront explain "
        + all.get(0).code();
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}

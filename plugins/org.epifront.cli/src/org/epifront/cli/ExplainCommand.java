package org.epifront.cli;

import java.util.List;
import java.util.Locale;
import org.epifront.checks.Catalogue;
import org.epifront.model.ModelException;
import org.epifront.model.source.Spelling;
import org.epifront.report.document.SectionBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Says what a diagnostic means, with an example and its remedy.")
final class ExplainCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "CODE",
      description = "Such as unstable-step. Without it, all codes are listed.")
  @Nullable String code;

  @Override
  int run(Terminal terminal) {
    if (code == null) {
      var list = new SectionBuilder("Diagnostics");
      list.table(
          "",
          List.of("Code", "Meaning"),
          Catalogue.entries().stream().map(e -> List.of(e.code(), e.summary())).toList());
      terminal.print(list.build());
      return ExitStatus.SUCCESS;
    }
    String wanted = code.replaceAll("[\\[\\]]", "").toLowerCase(Locale.ROOT);
    Catalogue.Entry entry = Catalogue.find(wanted).orElseThrow(() -> unknown(wanted));
    terminal.print(entry.text().stripTrailing());
    return ExitStatus.SUCCESS;
  }

  private static ModelException unknown(String code) {
    List<String> codes = Catalogue.entries().stream().map(Catalogue.Entry::code).toList();
    return ExitStatus.wrongUsage(
        "No diagnostic has the code "
            + code
            + "."
            + Spelling.hint(code, codes)
            + " For the list, run: epifront explain");
  }
}

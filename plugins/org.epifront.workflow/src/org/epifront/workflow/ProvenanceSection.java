package org.epifront.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epifront.model.io.Checksums;
import org.epifront.report.document.Block;
import org.epifront.report.document.Section;
import org.epifront.report.document.SectionBuilder;

/** The part of the report that lets a reader reproduce it. */
final class ProvenanceSection {
  private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\p{L}\\p{N}_.,=+/-]+");

  private ProvenanceSection() {}

  static Section of(CheckedModel checked) throws IOException {
    List<List<String>> inputs = new ArrayList<>();
    for (Path file : checked.inputs()) {
      if (!checked.source().file().equals(Optional.of(file)) && Files.isRegularFile(file)) {
        inputs.add(List.of(String.valueOf(file.getFileName()), Checksums.sha256(file)));
      }
    }
    String name =
        checked.source().file().map(Path::getFileName).map(Path::toString).orElse("model.epi");
    return new SectionBuilder("Reproducing this report")
        .text(
            ("Made by Epifront %s on Java %s. Each experiment above names its method and seed."
                    + " Save the text below as %s, and run:")
                .formatted(Installation.VERSION, Runtime.version().feature(), name))
        .add(new Block.Code(command(name, checked.overrides())))
        .table("It reads these files:", List.of("File", "SHA-256"), inputs)
        .add(new Block.Code(checked.source().text()))
        .build();
  }

  private static String command(String file, Overrides overrides) {
    List<String> words = new ArrayList<>(List.of("epifront", "run", file));
    if (overrides.scenario() != null) {
      words.addAll(List.of("--scenario", overrides.scenario()));
    }
    overrides.assignments().forEach(assignment -> words.addAll(List.of("--set", assignment)));
    return words.stream().map(ProvenanceSection::quote).collect(Collectors.joining(" "));
  }

  private static String quote(String word) {
    return NEEDS_NO_QUOTES.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}

package org.epifront.workflow;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.epifront.model.ModelException;
import org.epifront.model.io.AtomicFiles;
import org.epifront.model.io.Checksums;
import org.epifront.model.source.Span;
import org.epifront.sbml.ImportedModel;
import org.epifront.sbml.SbmlReader;

/** Translates an SBML file into a model. */
public final class ImportOperation {
  private ImportOperation() {}

  /** Writes nothing. Throws {@link ModelException} for a file that is faulty or unsupported. */
  public static ImportedModel translate(Path sbml) throws IOException {
    return SbmlReader.read(sbml);
  }

  /**
   * Writes the translation to a file.
   *
   * @param overwrite whether the user has agreed to lose a file of that name with other content
   */
  public static ImportedModel importSbml(Path sbml, Path model, boolean overwrite)
      throws IOException {
    ImportedModel imported = translate(sbml);
    Destination.check(model, List.of(sbml));
    if (!overwrite
        && Files.isRegularFile(model)
        && Files.size(model) > 0
        && !Checksums.sha256(model)
            .equals(Checksums.sha256(imported.text().getBytes(StandardCharsets.UTF_8)))) {
      throw new ModelException(
          "edited-file",
          model + " exists, with other content. Choose another name, or use --force to overwrite.",
          Span.NONE);
    }
    AtomicFiles.write(model, imported.text());
    return imported;
  }
}

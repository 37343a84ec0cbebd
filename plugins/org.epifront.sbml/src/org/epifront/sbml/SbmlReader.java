package org.epifront.sbml;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.epifront.model.ModelException;
import org.epifront.model.source.Span;
import org.epifront.sbml.internal.read.DocumentReader;
import org.epifront.sbml.internal.read.XmlParser;

/**
 * Imports SBML Levels 2 and 3. A species keeps its id as its name and holds its amount. A file that
 * is faulty, or uses what cannot be carried over, is refused with a {@link ModelException} that
 * names the line and the feature. No other file or address is ever opened.
 */
public final class SbmlReader {
  private static final int MOST_BYTES = 64 << 20;

  private SbmlReader() {}

  public static ImportedModel read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(
          file.toString(), null, "it is a folder; give the name of an SBML file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(in.readNBytes(MOST_BYTES + 1));
    }
  }

  /** The content is in the encoding that its XML declaration names. */
  public static ImportedModel read(byte[] content) {
    if (content.length > MOST_BYTES) {
      throw new ModelException(
          "too-large", "The SBML file is larger than 64 MB, the most that is read.", Span.NONE);
    }
    if (content.length > 1
        && ((content[0] == 'P' && content[1] == 'K')
            || (content[0] == 0x1f && content[1] == (byte) 0x8b))) {
      throw new ModelException(
          "sbml-invalid",
          "The file is an archive, such as OMEX, zip or gzip. Unpack it, and import the SBML file within.",
          Span.NONE);
    }
    List<String> notes = new ArrayList<>();
    String text = DocumentReader.text(XmlParser.parse(content), notes);
    return new ImportedModel(text, notes);
  }
}

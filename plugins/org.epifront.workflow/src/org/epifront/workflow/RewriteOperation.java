package org.epifront.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import org.epifront.dsl.ModelEdits;
import org.epifront.dsl.ModelReader;
import org.epifront.model.ModelException;
import org.epifront.model.io.AtomicFiles;
import org.epifront.model.io.Encoding;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;

/** Changes a model's file in place, in the encoding that it has. */
public final class RewriteOperation {
  private RewriteOperation() {}

  /**
   * Returns whether the text changed. Nothing is written if it did not, or if a character would be
   * lost; the latter is a {@link ModelException}.
   */
  public static boolean rewrite(Path file, Function<SourceText, String> change) throws IOException {
    SourceText source = ModelReader.load(file);
    String changed = change.apply(source);
    if (changed.equals(source.text())) {
      return false;
    }
    byte[] before = Files.readAllBytes(file);
    Encoding encoding = Encoding.detect(before);
    if (!Arrays.equals(before, encoding.encode(source.text()))
        || !Encoding.decode(encoding.encode(changed)).equals(changed)) {
      throw new ModelException(
          "file-error",
          "%s is left as it is, since its encoding (%s) would lose characters. Save it as UTF-8."
              .formatted(file, encoding.charset()),
          Span.NONE);
    }
    AtomicFiles.writeBytes(file, out -> out.write(encoding.encode(changed)));
    return true;
  }

  /** Adds a scenario with these values, or sets them in the scenario of that name. */
  public static void saveScenario(Path file, String name, Map<String, Double> values)
      throws IOException {
    rewrite(file, text -> TextEdit.apply(text.text(), ModelEdits.saveScenario(text, name, values)));
  }
}

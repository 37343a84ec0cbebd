package org.epifront.ui.internal.wizards;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epifront.model.io.AtomicFiles;
import org.epifront.model.io.Encoding;
import org.epifront.ui.internal.files.Examples;

/** What a new model starts from. */
public record ModelTemplate(String label, String resource) {
  public static final ModelTemplate SPATIAL =
      new ModelTemplate("Spatial SIR with a travelling wave", "spatial");

  private static final Pattern QUOTED = Pattern.compile("\"([^\"\\n]+)\"");
  private static final String NAME = "NewModel";

  public static List<ModelTemplate> all() {
    Stream<ModelTemplate> own =
        Stream.of(
            new ModelTemplate("SIR", "sir"),
            new ModelTemplate("SEIR with births and deaths", "seir"),
            SPATIAL,
            new ModelTemplate("Empty", "empty"));
    Stream<ModelTemplate> papers =
        Examples.PAPERS.stream()
            .map(name -> new ModelTemplate("Paper: " + Examples.title(name), name));
    return Stream.concat(own, papers).toList();
  }

  /** The text of a model with this name; a paper's model keeps its own. */
  public String text(String name) {
    if (resource.endsWith(".epi")) {
      return Encoding.decode(Examples.bytes(resource));
    }
    try (InputStream in = ModelTemplate.class.getResourceAsStream(resource + ".epi")) {
      return Encoding.decode(in.readAllBytes()).replace(NAME, name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the model, and beside it the data files that it reads, unless they are there. */
  public void write(Path file) throws IOException {
    String text = text(modelName(String.valueOf(file.getFileName())));
    for (Matcher quoted = QUOTED.matcher(text); quoted.find(); ) {
      String data = quoted.group(1);
      if (Examples.names().contains(data)) {
        Examples.copyIfMissing(data, file.resolveSibling(data));
      }
    }
    AtomicFiles.write(file, text);
  }

  /** {@code my-flu 2.epi} gives {@code MyFlu2}. */
  static String modelName(String fileName) {
    String name =
        Arrays.stream(fileName.replaceFirst("(?i)\\.epi$", "").split("[^\\p{IsLatin}0-9]+"))
            .filter(word -> !word.isEmpty())
            .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
            .collect(Collectors.joining());
    return name.isEmpty() || Character.isDigit(name.charAt(0)) ? "Model" + name : name;
  }
}

package org.epifront.architecture;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epifront.testing.Repository;

/**
 * One handwritten class of the product.
 *
 * @param name with its package
 * @param code without comments, strings, {@code permits} clauses and deprecated forwarders
 */
record SourceFile(String name, String code) {
  private static final Pattern NOT_CODE =
      Pattern.compile(
          "\"\"\"(?s:.*?)\"\"\"|'\\\\?\"'|\"(?:\\\\.|[^\"\\\\]++)*+\"|/\\*(?s:.*?)\\*/|//.*|\\bpermits [^{]*");
  private static final Pattern FORWARDER = Pattern.compile("@Deprecated[^{]*\\{[^{}]*}");
  private static final Pattern IMPORT = Pattern.compile("import ([\\w.]+\\.(\\w+));");
  private static final Pattern DECLARED =
      Pattern.compile("\\b(?:class|record|enum|interface) (\\w+)");
  private static final Pattern TYPE = Pattern.compile("(?<![.\\w])([A-Z]\\w*)");

  static List<SourceFile> all() throws IOException {
    try (Stream<Path> files = Files.walk(Repository.ROOT.resolve("plugins"))) {
      return files
          .map(Repository.ROOT::relativize)
          .filter(
              file -> file.toString().matches("plugins/[^/]*(?<!tests)/src/.*/[A-Z]\\w*\\.java"))
          .map(SourceFile::read)
          .toList();
    }
  }

  private static SourceFile read(Path file) {
    String name = file.subpath(3, file.getNameCount()).toString().replace(".java", "");
    try {
      String text = Files.readString(Repository.ROOT.resolve(file));
      String code = NOT_CODE.matcher(text).replaceAll(" ");
      return new SourceFile(name.replace('/', '.'), FORWARDER.matcher(code).replaceAll(" "));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String simpleName() {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  /** The full names of the types that it mentions. Those of java.lang come out wrong. */
  Set<String> uses() {
    Map<String, String> imported =
        IMPORT.matcher(code).results().collect(Collectors.toMap(m -> m.group(2), m -> m.group(1)));
    Set<String> own = words(DECLARED);
    String home = name.substring(0, name.lastIndexOf('.') + 1);
    return words(TYPE).stream()
        .filter(word -> !own.contains(word))
        .map(word -> imported.getOrDefault(word, home + word))
        .collect(Collectors.toSet());
  }

  private Set<String> words(Pattern pattern) {
    return pattern.matcher(code).results().map(m -> m.group(1)).collect(Collectors.toSet());
  }
}

package org.epifront.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files of the checkout that tests read. */
public final class Repository {
  public static final Path ROOT = Path.of(System.getProperty("epifront.root")).toAbsolutePath();

  private Repository() {}

  /** A file under {@code examples/}, such as {@code mers.epi}. */
  public static Path example(String name) {
    return ROOT.resolve("examples").resolve(name);
  }

  /** Every model under {@code examples/}. */
  public static List<Path> examples() {
    return models(ROOT.resolve("examples"));
  }

  public static List<Path> models(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(f -> f.toString().endsWith(".epi")).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The folder of the built Linux product. */
  public static Path product() throws IOException {
    Path linux = ROOT.resolve("releng/org.epifront.product/target/products/epifront/linux/gtk");
    try (Stream<Path> architectures = Files.list(linux)) {
      return architectures.findFirst().orElseThrow().resolve("epifront");
    }
  }

  /** A fixture, such as {@code papers/mers.expected.json}. */
  public static Path resource(String name) {
    return ROOT.resolve("plugins/org.epifront.tests/resources").resolve(name);
  }
}

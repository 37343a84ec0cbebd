package org.epifront.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Facts about this copy of Epifront. */
public final class Installation {
  public static final String VERSION = "0.1.0";

  private Installation() {}

  /**
   * Where plug-in jars are looked for: the folder that {@code EPIFRONT_PLUGINS} names, or else
   * {@code .epifront/plugins} in the user's home; and {@code dropins} in the product.
   */
  public static List<Path> pluginFolders() {
    String chosen = System.getenv("EPIFRONT_PLUGINS");
    Path own =
        chosen == null || chosen.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".epifront", "plugins")
            : Path.of(chosen);
    Stream<Path> shared =
        Stream.ofNullable(System.getProperty("epifront.home"))
            .map(home -> Path.of(home, "dropins"));
    return Stream.concat(Stream.of(own), shared).toList();
  }
}

package org.epifront.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Public data by others, which is kept beside the checkout and is no part of the project. */
public final class Shared {
  private Shared() {}

  /** The test is skipped where the file is absent. */
  public static Path file(String name) {
    Path path = Repository.ROOT.resolveSibling("shared").resolve(name);
    Assumptions.assumeTrue(Files.exists(path), () -> "Public data is absent: " + path);
    return path;
  }
}

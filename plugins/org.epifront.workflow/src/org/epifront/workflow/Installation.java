package org.epifront.workflow;

import java.nio.file.Path;
import java.util.List;
import org.epifront.extensions.Extensions;

/** Facts about this copy of Epifront. */
public final class Installation {
  public static final String VERSION = "0.1.0";

  private Installation() {}

  /**
   * Where plug-in jars are looked for: the folder that {@code EPIFRONT_PLUGINS} names, or else
   * {@code .epifront/plugins} in the user's home; and {@code dropins} in the product.
   */
  public static List<Path> pluginFolders() {
    return Extensions.folders();
  }
}

package org.epifront.workflow;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.epifront.export.ExportFolder;
import org.epifront.export.Exporter;
import org.epifront.extensions.Extensions;
import org.epifront.model.ModelException;

/** Writes a model for another tool, with a built-in exporter or a plug-in's. */
public final class ExportOperation {
  private ExportOperation() {}

  /** The built-in ones first. */
  public static List<Exporter> exporters() {
    return load().contributions();
  }

  /** One sentence for each plug-in that could not be loaded. */
  public static List<String> problems() {
    return load().problems();
  }

  /** The files that an export would overwrite although somebody has edited them. */
  public static List<Path> conflicts(CheckedModel checked, Exporter exporter, Path folder)
      throws IOException {
    return new ExportFolder(folder).conflicts(exporter.export(checked.runnable()));
  }

  /**
   * Returns the files written, the main one first.
   *
   * @param overwrite whether the user has agreed to lose the {@link #conflicts}; without that they
   *     cause a {@link ModelException} before anything is written
   */
  public static List<Path> export(
      CheckedModel checked, Exporter exporter, Path folder, boolean overwrite) throws IOException {
    Map<String, String> files = exporter.export(checked.runnable());
    for (String name : files.keySet()) {
      Destination.check(folder.resolve(name), checked);
    }
    return new ExportFolder(folder).write(files, overwrite);
  }

  private static Extensions<Exporter> load() {
    return Extensions.load("exporters", Exporter.class, Exporter::id);
  }
}

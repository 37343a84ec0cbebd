package org.epifront.workflow;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.epifront.export.ExportFolder;
import org.epifront.export.Exporter;
import org.epifront.export.internal.ExportedBlocks;
import org.epifront.extensions.Extensions;
import org.epifront.model.ModelException;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.internal.fault.Unforeseen;
import org.epifront.model.source.Span;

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

  /** Whether exports write this block out, so that it must be free of errors. */
  public static boolean translates(Experiment block) {
    return ExportedBlocks.isExported(block);
  }

  /** The files that an export would overwrite although somebody has edited them. */
  public static List<Path> conflicts(CheckedModel checked, Exporter exporter, Path folder)
      throws IOException {
    return new ExportFolder(folder).conflicts(files(checked, exporter));
  }

  /**
   * Returns the files written, the main one first.
   *
   * @param overwrite whether the user has agreed to lose the {@link #conflicts}; without that they
   *     cause a {@link ModelException} before anything is written
   */
  public static List<Path> export(
      CheckedModel checked, Exporter exporter, Path folder, boolean overwrite) throws IOException {
    Map<String, String> files = files(checked, exporter);
    for (String name : files.keySet()) {
      Destination.check(folder.resolve(name), checked);
    }
    return new ExportFolder(folder).write(files, overwrite);
  }

  private static Map<String, String> files(CheckedModel checked, Exporter exporter) {
    exporter.support().require(checked.runnable());
    Supplier<Map<String, String>> work = () -> exporter.export(checked.runnable());
    return exporter.getClass().getName().startsWith("org.epifront.")
        ? work.get()
        : Unforeseen.inPlugin("The export to " + exporter.id(), exporter, Span.NONE, work);
  }

  private static Extensions<Exporter> load() {
    return Extensions.load("exporters", Exporter.class, Exporter::id);
  }
}

package org.epifront.workflow;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Guards the files that results are written to. */
public final class Destination {
  private Destination() {}

  /**
   * Throws an exception that names the remedy if the file is one of the model's inputs, or cannot
   * be written. Call it before a long run, so that the run is not lost at its end.
   */
  public static void check(Path file, CheckedModel checked) throws IOException {
    check(file, checked.inputs());
  }

  static void check(Path file, List<Path> inputs) throws IOException {
    if (Files.exists(file)) {
      if (!isFree(file, inputs)) {
        throw refusal(file, "it is the model or its data; choose another name");
      }
      if (Files.isDirectory(file)) {
        throw refusal(file, "it is a folder; give the name of a file");
      }
      if (!Files.isRegularFile(file)) {
        return;
      }
    }
    checkFolder(file);
  }

  /** Whether the file is none of the inputs. */
  static boolean isFree(Path file, List<Path> inputs) {
    return inputs.stream().noneMatch(input -> isSame(file, input));
  }

  private static boolean isSame(Path file, Path input) {
    try {
      return Files.exists(input) && Files.isSameFile(file, input);
    } catch (IOException unknown) {
      // What cannot be told from an input must not be overwritten.
      return true;
    }
  }

  /** Checks only that a new file could be made beside this one. */
  static void checkFolder(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    while (folder != null && !Files.exists(folder)) {
      folder = folder.getParent();
    }
    if (folder != null && !Files.isDirectory(folder)) {
      throw refusal(folder, "it is a file, where a folder is needed; choose another place");
    }
    if (folder == null || !Files.isWritable(folder)) {
      throw refusal(file, "its folder cannot be written to; choose another place");
    }
  }

  private static IOException refusal(Path file, String reason) {
    return new FileSystemException(file.toString(), null, reason);
  }
}

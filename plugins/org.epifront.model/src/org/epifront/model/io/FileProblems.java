package org.epifront.model.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Says in plain words why a file could not be read or written. */
public final class FileProblems {
  private FileProblems() {}

  /** One sentence that names the file, where the exception does, and the remedy. */
  public static String describe(IOException e) {
    if (!(e instanceof FileSystemException problem)) {
      return "A file could not be read or written: " + e.getMessage() + ".";
    }
    String reason;
    if (e instanceof NoSuchFileException) {
      reason = "there is no such file; check its name and folder";
    } else if (e instanceof AccessDeniedException) {
      reason = "permission is denied; change its permissions or choose another place";
    } else if (e instanceof FileAlreadyExistsException && problem.getReason() == null) {
      reason = "a file of that name is in the way; choose another name";
    } else {
      reason = Objects.requireNonNullElse(problem.getReason(), "it cannot be used");
    }
    return problem.getFile() + ": " + reason + ".";
  }
}

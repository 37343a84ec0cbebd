package org.epifront.model.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.Map;
import java.util.logging.Level;
import java.util.regex.Pattern;
import org.epifront.model.internal.fault.Unforeseen;

/** Says in plain words why a file could not be read or written. */
public final class FileProblems {
  /** The system says what is wrong only in words, which differ between Linux and Windows. */
  private static final Map<String, String> REMEDIES =
      Map.of(
          "no space left|not enough (space|room)|quota exceeded",
          "the disk is full; free some space or choose another place",
          "another process",
          "another program has it open; close it there",
          "read-only file system|write protected",
          "the disk is read-only; choose another place",
          "file too large",
          "it is larger than this disk allows; store less or choose another place",
          "name too long",
          "its name is too long; choose a shorter one",
          "not a directory",
          "a part of its path is a file, where a folder is needed; choose another place",
          "is a directory",
          "it is a folder; give the name of a file");

  private FileProblems() {}

  /** One sentence that names the file, where the exception does, and the remedy. */
  public static String describe(IOException e) {
    String subject =
        e instanceof FileSystemException problem
            ? problem.getFile()
            : "A file could not be read or written";
    return subject + ": " + reason(e) + ".";
  }

  static String reason(IOException e) {
    String given = e instanceof FileSystemException problem ? problem.getReason() : e.getMessage();
    if (e instanceof NoSuchFileException) {
      return "there is no such file; check its name and folder";
    } else if (e instanceof AccessDeniedException) {
      return "permission is denied; change its permissions or choose another place";
    } else if (e instanceof FileAlreadyExistsException && given == null) {
      return "a file of that name is in the way; choose another name";
    }
    String words = String.valueOf(given).toLowerCase(Locale.ROOT);
    for (Map.Entry<String, String> known : REMEDIES.entrySet()) {
      if (Pattern.compile(known.getKey()).matcher(words).find()) {
        return known.getValue();
      }
    }
    // The product's own refusals name a remedy after a semicolon. The system's never do.
    if (e instanceof FileSystemException && given != null && given.contains("; ")) {
      return given;
    }
    Unforeseen.LOG.log(Level.FINE, "A file could not be used", e);
    return "the system refuses it; check the disk and the file's permissions, or choose another place";
  }
}

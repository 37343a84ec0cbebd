package org.epifront.export;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.epifront.model.ModelException;
import org.epifront.model.io.AtomicFiles;
import org.epifront.model.io.Checksums;
import org.epifront.model.io.Encoding;
import org.epifront.model.source.Span;

/**
 * Writes exported files into a folder without losing anybody's work. A hidden list in the folder
 * keeps a checksum of each file written, which tells an earlier export from a file that somebody
 * has edited or put there.
 */
public final class ExportFolder {
  private static final String LIST = ".epifront-export";

  private final Path folder;

  public ExportFolder(Path folder) {
    this.folder = folder;
  }

  /** The files whose present content would be lost, since no export wrote it. */
  public List<Path> conflicts(Map<String, String> files) throws IOException {
    Map<String, String> written = checksums();
    List<Path> conflicts = new ArrayList<>();
    for (var entry : files.entrySet()) {
      Path file = resolve(entry.getKey());
      if (Files.exists(file)) {
        String present = Files.isRegularFile(file) ? Checksums.sha256(file) : "";
        if (!present.equals(written.get(entry.getKey()))
            && !present.equals(checksum(entry.getValue()))) {
          conflicts.add(file);
        }
      }
    }
    return conflicts;
  }

  /**
   * Writes the files and returns their paths.
   *
   * @param overwrite whether the user has agreed to lose the {@link #conflicts}
   * @throws ModelException before anything is written, if there are conflicts and no such consent
   */
  public List<Path> write(Map<String, String> files, boolean overwrite) throws IOException {
    List<Path> conflicts = conflicts(files);
    if (!overwrite && !conflicts.isEmpty()) {
      throw new ModelException(
          "edited-file",
          "Nothing was exported, because it would overwrite changes in "
              + conflicts.stream().map(Path::toString).collect(Collectors.joining(", "))
              + ". Export to another folder, or use --force to overwrite.",
          Span.NONE);
    }
    Map<String, String> written = checksums();
    List<Path> paths = new ArrayList<>();
    try {
      for (var entry : files.entrySet()) {
        Path file = resolve(entry.getKey());
        AtomicFiles.write(file, entry.getValue());
        written.put(entry.getKey(), checksum(entry.getValue()));
        paths.add(file);
      }
    } finally {
      if (!paths.isEmpty()) {
        save(written);
      }
    }
    return paths;
  }

  private Path resolve(String name) {
    Path relative = folder.getFileSystem().getPath(name).normalize();
    if (relative.getRoot() != null || relative.startsWith("..") || name.lines().count() != 1) {
      throw new IllegalArgumentException("An exported file must stay inside its folder: " + name);
    }
    return folder.resolve(relative);
  }

  private Map<String, String> checksums() throws IOException {
    Map<String, String> checksums = new TreeMap<>();
    Path list = folder.resolve(LIST);
    if (Files.isRegularFile(list)) {
      for (String line : Encoding.decode(Files.readAllBytes(list)).lines().toList()) {
        int gap = line.indexOf("  ");
        if (gap > 0) {
          checksums.put(line.substring(gap + 2), line.substring(0, gap));
        }
      }
    }
    return checksums;
  }

  private void save(Map<String, String> checksums) throws IOException {
    var text = new StringBuilder();
    checksums.forEach((name, sum) -> text.append(sum).append("  ").append(name).append('\n'));
    AtomicFiles.write(folder.resolve(LIST), text.toString());
  }

  private static String checksum(String text) {
    return Checksums.sha256(text.getBytes(StandardCharsets.UTF_8));
  }
}

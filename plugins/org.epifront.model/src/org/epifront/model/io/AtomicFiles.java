package org.epifront.model.io;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.UUID;

/** Writes a file whole or not at all, by renaming a finished copy over it. */
public final class AtomicFiles {
  /** Produces the content of a file. */
  @FunctionalInterface
  public interface Content<T> {
    void writeTo(T sink) throws IOException;
  }

  private AtomicFiles() {}

  public static void write(Path file, String text) throws IOException {
    writeText(file, out -> out.write(text));
  }

  /** Writes UTF-8. */
  public static void writeText(Path file, Content<Writer> content) throws IOException {
    writeBytes(
        file,
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
          content.writeTo(writer);
          writer.flush();
        });
  }

  /** Makes missing folders, follows a symbolic link, and keeps the permissions of the old file. */
  public static void writeBytes(Path file, Content<OutputStream> content) throws IOException {
    boolean exists = Files.exists(file);
    if (Files.isDirectory(file)) {
      throw new FileSystemException(
          file.toString(), null, "it is a folder; give the name of a file");
    }
    if (exists && !Files.isRegularFile(file)) {
      // A pipe or a device must be written to, never replaced.
      send(file, content, StandardOpenOption.WRITE);
      return;
    }
    Path target = exists ? file.toRealPath() : file.toAbsolutePath();
    Path folder = Objects.requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft = folder.resolve("." + UUID.randomUUID() + ".part");
    try {
      send(draft, content, StandardOpenOption.CREATE_NEW);
      if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (AccessDeniedException e) {
      // The user knows the file, not its draft.
      throw (IOException) new AccessDeniedException(file.toString()).initCause(e);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void send(Path file, Content<OutputStream> content, StandardOpenOption option)
      throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, option))) {
      content.writeTo(out);
    }
  }
}

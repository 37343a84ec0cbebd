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
      try {
        send(file, content, StandardOpenOption.WRITE);
      } catch (IOException e) {
        throw about(file, file, e);
      }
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
      replace(file, target, draft);
    } catch (IOException e) {
      throw about(file, draft, e);
    } finally {
      // A draft that cannot be removed is no reason to fail, nor to hide why the writing did.
      draft.toFile().delete();
    }
  }

  private static void replace(Path file, Path target, Path draft) throws IOException {
    try {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      String reason =
          "it cannot be replaced; close it in any program that has it open, such as Excel, or choose another place";
      throw (IOException) new FileSystemException(file.toString(), null, reason).initCause(e);
    }
  }

  /** The user knows the file, not its draft. A fault of some other file is left as it is. */
  private static IOException about(Path file, Path draft, IOException e) {
    if (e instanceof FileSystemException named && !draft.toString().equals(named.getFile())) {
      return e;
    }
    IOException renamed =
        e instanceof AccessDeniedException
            ? new AccessDeniedException(file.toString())
            : new FileSystemException(file.toString(), null, FileProblems.reason(e));
    return (IOException) renamed.initCause(e);
  }

  private static void send(Path file, Content<OutputStream> content, StandardOpenOption option)
      throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, option))) {
      content.writeTo(out);
    }
  }
}

package org.epifront.model.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFileAndNoOther() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "old");
    assertThrows(
        IOException.class,
        () ->
            AtomicFiles.writeText(
                file,
                out -> {
                  out.write("x".repeat(100_000));
                  throw new IOException("disk full");
                }));
    assertEquals("old", Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void aLinkStaysALink() throws IOException {
    Path file = Files.writeString(folder.resolve("real"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    AtomicFiles.write(link, "β");
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("β", Files.readString(file));
  }

  @Test
  void aFolderIsRefusedWithTheRemedy() {
    IOException e = assertThrows(IOException.class, () -> AtomicFiles.write(folder, ""));
    assertEquals(folder + ": it is a folder; give the name of a file.", FileProblems.describe(e));
  }
}

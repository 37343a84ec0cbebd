package org.epifront.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.epifront.model.ModelException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportFolderTest {
  @TempDir Path folder = Path.of("");

  @Test
  void replacesItsOwnFiles() throws IOException {
    new ExportFolder(folder).write(Map.of("a/m.py", "one"), false);
    new ExportFolder(folder).write(Map.of("a/m.py", "two"), false);
    assertEquals("two", Files.readString(folder.resolve("a/m.py")));
  }

  @Test
  void keepsAnEditedFileUntilForced() throws IOException {
    ExportFolder export = new ExportFolder(folder);
    export.write(Map.of("m.py", "one"), false);
    Files.writeString(folder.resolve("m.py"), "mine");
    Map<String, String> files = Map.of("m.py", "two", "other.py", "new");
    assertThrows(ModelException.class, () -> export.write(files, false));
    assertEquals("mine", Files.readString(folder.resolve("m.py")));
    assertFalse(Files.exists(folder.resolve("other.py")));
    export.write(files, true);
    assertEquals("two", Files.readString(folder.resolve("m.py")));
  }

  @Test
  void keepsAFileThatItNeverWrote() throws IOException {
    Path file = Files.writeString(folder.resolve("m.py"), "mine");
    assertEquals(List.of(file), new ExportFolder(folder).conflicts(Map.of("m.py", "one")));
  }

  @Test
  void staysInsideItsFolder() {
    ExportFolder export = new ExportFolder(folder.resolve("inner"));
    assertThrows(IllegalArgumentException.class, () -> export.write(Map.of("../m.py", ""), true));
  }
}

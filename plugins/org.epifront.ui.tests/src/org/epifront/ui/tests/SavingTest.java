package org.epifront.ui.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.widgets.Shell;
import org.epifront.model.io.Encoding;
import org.epifront.ui.editor.ActiveModel;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.editor.OpenModel;
import org.epifront.ui.editor.internal.TextFileEditor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Nothing that the user has typed, or that was in a file, is lost. */
@ExtendWith(CleanWorkbench.class)
class SavingTest {
  private static final String TEXT = "model M \"été\"\r\nvariables u\r\nu' = -u\r\n";
  private static final String SAVE = "org.eclipse.ui.file.save";

  @Test
  void everyEncodingIsKeptWithItsMarkAndLineEnds() throws IOException {
    List<Encoding> encodings = new ArrayList<>();
    for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
      encodings.add(new Encoding(Charset.forName(name), false));
    }
    for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      encodings.add(new Encoding(Charset.forName(name), true));
    }
    for (Encoding encoding : encodings) {
      Path file = Ide.write(encodings.indexOf(encoding) + ".epi", "");
      Files.write(file, encoding.encode(TEXT));
      OpenModel model = Ide.open(file);
      assertEquals(TEXT, model.source().text());

      Ide.replace(model, "-u", "-2*u\n// more");
      Ide.execute(SAVE);

      byte[] expected = encoding.encode(TEXT.replace("-u", "-2*u\r\n// more"));
      assertArrayEquals(expected, Files.readAllBytes(file), encoding.toString());
      assertFalse(Ide.page().getActiveEditor().isDirty());
    }
  }

  @Test
  void greekInAWindowsFileTurnsItIntoUtf8() throws IOException {
    Path file = Ide.write("m.epi", "");
    Files.write(file, TEXT.getBytes(Charset.forName("windows-1252")));
    Ide.replace(Ide.open(file), "été", "été β");
    Ide.execute(SAVE);
    assertEquals(TEXT.replace("été", "été β"), Files.readString(file));
  }

  @Test
  void savingAsksBeforeItOverwritesAnotherProgramsChange() throws IOException {
    OpenModel model = Ide.open("m.epi", TEXT);
    Ide.replace(model, "-u", "-2*u");
    Files.writeString(model.file(), "model Theirs");
    Files.setLastModifiedTime(model.file(), FileTime.fromMillis(1_000_000));

    Dialogs.answer(() -> Ide.execute(SAVE), "Update conflict", Shell::close);

    assertEquals("model Theirs", Files.readString(model.file()));
    assertTrue(Ide.page().getActiveEditor().isDirty());
  }

  @Test
  void aReadOnlyFileCanBeTriedOut() {
    Path file = Ide.write("m.epi", TEXT);
    assertTrue(file.toFile().setReadOnly());
    assertTrue(Ide.replace(Ide.open(file), "-u", "-2*u").source().text().contains("-2*u"));
  }

  @Test
  void revertGivesUpTheChanges() {
    OpenModel model = Ide.open("m.epi", TEXT);
    Ide.replace(model, "-u", "-2*u");
    Ide.execute("org.eclipse.ui.file.revert");
    assertEquals(TEXT, model.source().text());
    assertFalse(Ide.page().getActiveEditor().isDirty());
  }

  @Test
  void aCleanEditorFollowsItsFile() throws IOException {
    OpenModel model = Ide.open("m.epi", TEXT);
    Files.writeString(model.file(), "model Theirs");
    Files.setLastModifiedTime(model.file(), FileTime.fromMillis(1_000_000));
    ModelFiles.refresh();
    Ide.waitUntil("the editor reloads", () -> model.source().text().equals("model Theirs"));
    assertFalse(Ide.page().getActiveEditor().isDirty());
  }

  @Test
  void saveAsGoesOnInTheNewFileAndLeavesTheOldOne() throws IOException {
    OpenModel model = Ide.open("m.epi", TEXT);
    Ide.replace(model, "-u", "-2*u");
    Path copy = model.file().resolveSibling("copy.epi");

    assertTrue(((TextFileEditor) Ide.page().getActiveEditor()).saveAs(copy));

    Ide.waitUntil(
        "the copy is edited",
        () -> ActiveModel.get().map(OpenModel::file).equals(Optional.of(copy)));
    assertEquals(TEXT, Files.readString(model.file()));
    assertEquals(TEXT.replace("-u", "-2*u"), Files.readString(copy));
    assertEquals(1, Ide.page().getEditorReferences().length);
  }

  @Test
  void unsavedTextOutlivesACrashButNotADeliberateClose() throws IOException {
    OpenModel model = Ide.open("m.epi", TEXT);
    Ide.replace(model, "-u", "-7*u");
    Path draft = Ide.waitFor("there is a draft", SavingTest::draft);
    byte[] kept = Files.readAllBytes(draft);
    Ide.page().closeAllEditors(false);
    assertEquals(Optional.empty(), draft());

    // What a killed process leaves behind.
    Files.write(draft, kept);
    assertEquals(List.of(model.file()), ModelFiles.recoverDrafts());

    assertEquals(TEXT.replace("-u", "-7*u"), ActiveModel.get().orElseThrow().source().text());
    assertTrue(Ide.page().getActiveEditor().isDirty());
    assertEquals(TEXT, Files.readString(model.file()));
    Ide.execute(SAVE);
    assertEquals(Optional.empty(), draft());
  }

  private static Optional<Path> draft() {
    File folder =
        Platform.getStateLocation(Platform.getBundle("org.epifront.ui.editor"))
            .append("drafts")
            .toFile();
    return Stream.ofNullable(folder.listFiles((parent, name) -> name.endsWith(".draft")))
        .flatMap(Arrays::stream)
        .map(File::toPath)
        .findFirst();
  }
}

package org.epifront.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.internal.files.FilesView;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(CleanWorkbench.class)
class FilesViewTest {
  private static final String DELETE = "org.eclipse.ui.edit.delete";

  @Test
  void renameMovesTheFile() throws CoreException, IOException {
    Path file = Ide.write("old.epi", "model M");
    select(ModelFiles.resource(file));
    Dialogs.answer(
        () -> Ide.execute("org.eclipse.ui.edit.rename"),
        "Rename",
        dialog -> {
          Widgets.all(dialog, Text.class).get(0).setText("new.epi");
          Widgets.click(dialog, "OK");
        });
    Widgets.find(Ide.showView(FilesView.ID), Tree.class, "new.epi");
    assertEquals("model M", Files.readString(file.resolveSibling("new.epi")));
    assertFalse(Files.exists(file));
  }

  @Test
  void deleteAsksFirst() throws CoreException, IOException {
    Path file = Ide.write("m.epi", "model M");
    select(ModelFiles.resource(file));
    Dialogs.answer(() -> Ide.execute(DELETE), "Delete", dialog -> Widgets.click(dialog, "Cancel"));
    assertTrue(Files.exists(file));

    select(ModelFiles.resource(file));
    Dialogs.answer(() -> Ide.execute(DELETE), "Delete", dialog -> Widgets.click(dialog, "Delete"));
    Ide.waitUntil("it is gone", () -> !Files.exists(file));
  }

  @Test
  void theUsersOwnFilesAndFoldersAreOnlyTakenOffTheList() throws CoreException, IOException {
    Path folder = Files.createTempDirectory("mine");
    Path file = Files.writeString(folder.resolve("m.epi"), "model M");
    try {
      remove(ModelFiles.resource(file));
      remove(ModelFiles.resource(file).getProject());
      remove(ModelFiles.project("Mine", folder));
      assertEquals("model M", Files.readString(file));
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      }
    }
  }

  private static void remove(IResource resource) {
    select(resource);
    Ide.execute(DELETE);
    Ide.waitUntil("it is off the list", () -> !resource.exists());
  }

  private static void select(IResource resource) {
    Ide.showView(FilesView.ID);
    FilesView.select(resource);
  }
}

package org.epifront.ui.editor.internal.commands;

import org.eclipse.jface.dialogs.InputDialog;
import org.epifront.ui.editor.GreekNames;
import org.epifront.ui.editor.internal.LiveModel;
import org.epifront.ui.editor.internal.ModelEditor;
import org.epifront.ui.editor.internal.RichText;

/** Renames the name at the caret everywhere, and asks again if the new name will not do. */
public final class RenameCommand extends EditorCommand {
  @Override
  void execute(ModelEditor editor) {
    LiveModel model = editor.model();
    int caret = model.caret();
    model
        .syntax()
        .ask(
            services -> services.definition(caret).map(services.source()::text),
            name ->
                name.ifPresentOrElse(
                    old -> ask(editor, caret, "New name for " + old + " (\\beta gives β):", old),
                    () -> editor.complain("Put the caret on a declared name to rename it.")),
            editor::complain);
  }

  private static void ask(ModelEditor editor, int caret, String question, String suggestion) {
    var dialog =
        new InputDialog(
            editor.getSite().getShell(), "Rename", RichText.quoted(question), suggestion, null);
    if (dialog.open() == org.eclipse.jface.window.Window.OK) {
      String name = GreekNames.expand(dialog.getValue().strip());
      LiveModel model = editor.model();
      model
          .syntax()
          .ask(
              services -> services.rename(caret, name),
              edits -> model.apply(model.source(), edits),
              reason -> ask(editor, caret, reason, name));
    }
  }
}

package org.epifront.ui.editor.internal.commands;

import org.epifront.ui.editor.internal.LiveModel;
import org.epifront.ui.editor.internal.ModelEditor;

/** Selects the declaration of the name at the caret. */
public final class GoToDefinitionCommand extends EditorCommand {
  @Override
  void execute(ModelEditor editor) {
    LiveModel model = editor.model();
    int caret = model.caret();
    model
        .syntax()
        .ask(
            services -> services.definition(caret),
            found ->
                found.ifPresentOrElse(
                    model::reveal, () -> editor.complain("The caret is not on a declared name.")),
            editor::complain);
  }
}

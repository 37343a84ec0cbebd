package org.epifront.ui.editor.internal.commands;

import java.util.List;
import java.util.function.Function;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.epifront.dsl.ide.EditorServices;
import org.epifront.model.source.TextEdit;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.editor.internal.LiveModel;
import org.epifront.ui.editor.internal.ModelEditor;
import org.jspecify.annotations.Nullable;

/** A command on the model in the active editor. */
abstract class EditorCommand extends AbstractHandler {
  abstract void execute(ModelEditor editor);

  @Override
  public final @Nullable Object execute(ExecutionEvent event) {
    if (ModelFiles.page().getActiveEditor() instanceof ModelEditor editor) {
      execute(editor);
    }
    return null;
  }

  /** Computes edits in the background and makes them; a refusal goes to the status line. */
  static void edit(ModelEditor editor, Function<EditorServices, List<TextEdit>> edits) {
    LiveModel model = editor.model();
    model.syntax().ask(edits, found -> model.apply(model.source(), found), editor::complain);
  }
}

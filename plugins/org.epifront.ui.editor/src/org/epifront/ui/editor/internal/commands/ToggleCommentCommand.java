package org.epifront.ui.editor.internal.commands;

import org.epifront.model.source.Span;
import org.epifront.ui.editor.internal.ModelEditor;

/** Comments the selected lines out, or in again. */
public final class ToggleCommentCommand extends EditorCommand {
  @Override
  void execute(ModelEditor editor) {
    Span selection = editor.model().selection();
    edit(editor, services -> services.toggleComment(selection));
  }
}

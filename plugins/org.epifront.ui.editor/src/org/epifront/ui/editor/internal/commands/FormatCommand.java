package org.epifront.ui.editor.internal.commands;

import org.epifront.dsl.ide.EditorServices;
import org.epifront.ui.editor.internal.ModelEditor;

/** Lays out the whole text. */
public final class FormatCommand extends EditorCommand {
  @Override
  void execute(ModelEditor editor) {
    edit(editor, EditorServices::format);
  }
}

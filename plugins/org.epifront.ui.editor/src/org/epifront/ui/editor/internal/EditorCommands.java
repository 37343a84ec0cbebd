package org.epifront.ui.editor.internal;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.epifront.dsl.ide.EditorServices;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;
import org.epifront.ui.editor.GreekNames;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.ui.editor.internal.syntax.LiveSyntax;
import org.jspecify.annotations.Nullable;

/**
 * The commands on the model in the active editor. They ask the language in the background, and say
 * in the status line why they did nothing.
 */
public final class EditorCommands extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    if (ModelFiles.page().getActiveEditor() instanceof ModelEditor editor) {
      Span selection = editor.model().selection();
      switch (event.getCommand().getId()) {
        case "org.epifront.ui.editor.format" ->
            edit(editor, EditorServices::format, editor::complain);
        case "org.epifront.ui.editor.comment" ->
            edit(editor, services -> services.toggleComment(selection), editor::complain);
        case "org.epifront.ui.editor.definition" -> goToDefinition(editor, selection.offset());
        case "org.epifront.ui.editor.rename" -> rename(editor, selection.offset());
        default -> throw new IllegalArgumentException(event.toString());
      }
    }
    return null;
  }

  private static void edit(
      ModelEditor editor,
      Function<EditorServices, List<TextEdit>> edits,
      Consumer<String> refusal) {
    LiveModel model = editor.model();
    model.syntax().ask(edits, found -> model.apply(model.source(), found), refusal);
  }

  private static void goToDefinition(ModelEditor editor, int caret) {
    LiveSyntax syntax = editor.model().syntax();
    syntax.ask(
        services -> services.definition(caret),
        found ->
            found.ifPresentOrElse(
                editor.model()::reveal,
                () -> editor.complain("The caret is not on a declared name.")),
        editor::complain);
  }

  private static void rename(ModelEditor editor, int caret) {
    LiveSyntax syntax = editor.model().syntax();
    syntax.ask(
        services -> services.definition(caret).map(services.source()::text),
        name ->
            name.ifPresentOrElse(
                old -> askName(editor, caret, "New name for " + old + " (\\beta gives β):", old),
                () -> editor.complain("Put the caret on a declared name to rename it.")),
        editor::complain);
  }

  /** Asks again, with the reason, if the new name will not do. */
  private static void askName(ModelEditor editor, int caret, String question, String suggestion) {
    var dialog =
        new InputDialog(
            editor.getSite().getShell(), "Rename", RichText.quoted(question), suggestion, null);
    if (dialog.open() == Window.OK) {
      String name = GreekNames.expand(dialog.getValue().strip());
      edit(
          editor,
          services -> services.rename(caret, name),
          reason -> askName(editor, caret, reason, name));
    }
  }
}

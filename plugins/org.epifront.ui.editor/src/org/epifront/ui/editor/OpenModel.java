package org.epifront.ui.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;
import org.epifront.workflow.CheckedModel;

/**
 * A model in an editor. Any thread may ask for its file, check and source; the rest is for the UI
 * thread.
 */
public interface OpenModel {
  Path file();

  /** The latest check, which may be some keystrokes old; absent until the first one ends. */
  Optional<CheckedModel> checked();

  /**
   * Calls the action as soon as the text as it stands has been checked, and not on an older one.
   */
  default void whenChecked(Consumer<CheckedModel> action) {
    checked().filter(last -> last.source().text().equals(source().text())).ifPresent(action);
  }

  /** The text as it stands, saved or not. */
  SourceText source();

  /** The offset of the caret. */
  int caret();

  /** Brings the editor to the front with this stretch selected. */
  void reveal(Span span);

  /**
   * Makes the edits as one step of undo.
   *
   * @param basis the text that the edits refer to
   * @return false, with nothing changed, if the text is no longer that
   */
  boolean apply(SourceText basis, List<TextEdit> edits);
}

package org.epifront.ui.editor.internal.typing;

import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DefaultIndentLineAutoEditStrategy;
import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IDocument;

/** Keeps the indentation on a new line, one step deeper after "{"; "}" takes a step back. */
public final class Indentation extends DefaultIndentLineAutoEditStrategy {
  private static final String STEP = "  ";

  @Override
  public void customizeDocumentCommand(IDocument document, DocumentCommand command) {
    try {
      int start = document.getLineInformationOfOffset(command.offset).getOffset();
      String before = document.get(start, command.offset - start);
      if (command.text.equals("}") && before.isBlank() && before.endsWith(STEP)) {
        command.offset -= STEP.length();
        command.length += STEP.length();
      } else if (command.text.matches("\r\n|\r|\n")) {
        super.customizeDocumentCommand(document, command);
        command.text += before.stripTrailing().endsWith("{") ? STEP : "";
      }
    } catch (BadLocationException e) {
      throw new IllegalStateException("The caret is outside the text", e);
    }
  }
}

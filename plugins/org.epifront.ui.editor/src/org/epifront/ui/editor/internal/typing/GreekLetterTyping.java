package org.epifront.ui.editor.internal.typing;

import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;
import org.epifront.ui.editor.GreekNames;

/** Turns {@code \beta} into β as soon as anything but a letter is typed after it. */
public final class GreekLetterTyping implements IAutoEditStrategy {

  @Override
  public void customizeDocumentCommand(IDocument document, DocumentCommand command) {
    if (command.text.isEmpty() || Character.isLetter(command.text.charAt(0))) {
      return;
    }
    try {
      int line = document.getLineInformationOfOffset(command.offset).getOffset();
      String before = document.get(line, command.offset - line);
      String typed = before.substring(Math.max(0, before.lastIndexOf('\\')));
      // A backslash between quotes may be part of a path.
      boolean quoted = before.chars().filter(c -> c == '"').count() % 2 == 1;
      if (!quoted && typed.matches("\\\\[A-Za-z]+") && !GreekNames.expand(typed).equals(typed)) {
        command.offset -= typed.length();
        command.length += typed.length();
        command.text = GreekNames.expand(typed) + command.text;
      }
    } catch (BadLocationException e) {
      throw new IllegalStateException("The caret is outside the text", e);
    }
  }
}

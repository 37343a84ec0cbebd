package org.epifront.ui.editor.internal;

import java.util.function.Consumer;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocumentListener;

/** Hears of each change to a document, once it is made. */
public record DocumentChanges(Consumer<DocumentEvent> action) implements IDocumentListener {

  @Override
  public void documentAboutToBeChanged(DocumentEvent event) {}

  @Override
  public void documentChanged(DocumentEvent event) {
    action.accept(event);
  }
}

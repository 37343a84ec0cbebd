package org.epifront.ui.editor.internal.syntax;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.ITextInputListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.swt.widgets.Control;
import org.epifront.dsl.ide.EditorServices;
import org.epifront.ui.editor.internal.DocumentChanges;
import org.epifront.ui.editor.internal.LiveModel;
import org.epifront.ui.editor.internal.LiveModels;
import org.jspecify.annotations.Nullable;

/**
 * Puts a question to the language after each change of a viewer's text, and passes on the answer.
 */
final class SyntaxWatch<T> implements ITextInputListener {
  private final ITextViewer viewer;
  private final Function<EditorServices, T> question;
  private final Consumer<T> answer;
  private final IDocumentListener typing = new DocumentChanges(event -> askAgain());
  private Runnable asker = () -> {};
  private @Nullable IDocument watched;

  SyntaxWatch(ITextViewer viewer, Function<EditorServices, T> question, Consumer<T> answer) {
    this.viewer = viewer;
    this.question = question;
    this.answer = answer;
  }

  /** Watches until the owner is disposed. */
  void start(Control owner) {
    viewer.addTextInputListener(this);
    owner.addDisposeListener(
        event -> {
          viewer.removeTextInputListener(this);
          watch(null);
        });
    watch(viewer.getDocument());
  }

  void askAgain() {
    asker.run();
  }

  @Override
  public void inputDocumentAboutToBeChanged(@Nullable IDocument old, @Nullable IDocument fresh) {}

  @Override
  public void inputDocumentChanged(@Nullable IDocument old, @Nullable IDocument fresh) {
    watch(fresh);
  }

  private void watch(@Nullable IDocument document) {
    if (watched != null) {
      watched.removeDocumentListener(typing);
    }
    watched = document;
    asker = () -> {};
    Optional<LiveModel> model = LiveModels.of(document);
    if (document != null && model.isPresent()) {
      Consumer<T> guarded =
          found -> {
            if (document.equals(watched)) {
              answer.accept(found);
            }
          };
      asker = model.get().syntax().standing(question, guarded);
      document.addDocumentListener(typing);
      askAgain();
    }
  }
}

package org.epifront.ui.editor.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.TextUtilities;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.ISourceViewerExtension5;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.epifront.model.source.Span;
import org.epifront.model.source.TextEdit;
import org.epifront.ui.editor.OpenModel;
import org.epifront.ui.editor.internal.syntax.OutlinePage;
import org.jspecify.annotations.Nullable;

/**
 * The Generic Editor on a model. Colours, completion and the like are extensions of that editor;
 * this class adds what it has no extension point for.
 */
@SuppressWarnings("restriction")
public final class ModelEditor extends TextFileEditor {
  public static final String ID = "org.epifront.ui.editor.model";

  private @Nullable LiveModel model;
  private final IPartListener2 activation =
      new IPartListener2() {
        @Override
        public void partActivated(IWorkbenchPartReference part) {
          partBroughtToTop(part);
        }

        @Override
        public void partBroughtToTop(IWorkbenchPartReference part) {
          if (model != null && ModelEditor.this.equals(part.getPart(false))) {
            LiveModels.activated(model);
          }
        }
      };

  @Override
  protected void initializeEditor() {
    super.initializeEditor();
    setEditorContextMenuId("#ModelEditorContext");
  }

  public LiveModel model() {
    return Objects.requireNonNull(model);
  }

  public ISourceViewer viewer() {
    return getSourceViewer();
  }

  public Span selection() {
    Point range = getSourceViewer().getSelectedRange();
    return new Span(Math.max(range.x, 0), Math.max(range.y, 0));
  }

  /** Says in the status line why a command did nothing. */
  public void complain(String message) {
    setStatusLineErrorMessage(message);
  }

  @Override
  protected void initializeKeyBindingScopes() {
    setKeyBindingScopes(new String[] {"org.epifront.ui.editor.context"});
  }

  @Override
  protected void doSetInput(IEditorInput input) throws CoreException {
    boolean wasActive = model != null && LiveModels.active().equals(Optional.of(model));
    if (model != null) {
      model.close();
    }
    // The viewer's extensions look for the model as soon as the viewer has the document.
    IFile file = fileOf(input);
    getDocumentProvider().connect(input);
    try {
      model = new LiveModel(this, file, getDocumentProvider().getDocument(input));
      model.start();
      super.doSetInput(input);
    } finally {
      getDocumentProvider().disconnect(input);
    }
    if (wasActive) {
      LiveModels.activated(model);
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    super.createPartControl(parent);
    getSite().getPage().addPartListener(activation);
  }

  @Override
  public <T> T getAdapter(Class<T> type) {
    if (type == OpenModel.class) {
      return type.cast(model());
    }
    if (type == IContentOutlinePage.class) {
      return type.cast(new OutlinePage(this));
    }
    return super.getAdapter(type);
  }

  @Override
  public void dispose() {
    if (model != null) {
      getSite().getPage().removePartListener(activation);
      model.close();
    }
    super.dispose();
  }

  /** Called on the UI thread after each check. */
  void checked() {
    if (getSourceViewer() instanceof ISourceViewerExtension5 minings) {
      minings.updateCodeMinings();
    }
  }

  boolean apply(List<TextEdit> edits) {
    if (!validateEditorInputState()) {
      return false;
    }
    Comparator<TextEdit> order = Comparator.comparingInt(edit -> edit.span().offset());
    List<TextEdit> sorted =
        edits.stream().sorted(order.thenComparingInt(edit -> edit.span().length())).toList();
    IRewriteTarget target = getAdapter(IRewriteTarget.class);
    String lineEnd = TextUtilities.getDefaultLineDelimiter(document());
    Span selected = selection();
    target.beginCompoundChange();
    try {
      for (int i = sorted.size() - 1; i >= 0; i--) {
        Span span = sorted.get(i).span();
        String text = sorted.get(i).replacement().replaceAll("\r\n|\r|\n", lineEnd);
        document().replace(span.offset(), span.length(), text);
        int start = moved(selected.offset(), span, text.length());
        selected = new Span(start, moved(selected.end(), span, text.length()) - start);
      }
    } catch (BadLocationException e) {
      throw new IllegalArgumentException("An edit lies outside the text", e);
    } finally {
      target.endCompoundChange();
    }
    getSourceViewer().setSelectedRange(selected.offset(), selected.length());
    return true;
  }

  /** Where an offset lies once a stretch is replaced by so many characters. */
  private static int moved(int offset, Span replaced, int length) {
    return offset >= replaced.end()
        ? offset + length - replaced.length()
        : Math.min(offset, replaced.offset() + length);
  }
}

package org.epifront.ui.editor.internal.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITextViewerExtension5;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.reconciler.Reconciler;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.custom.StyledText;
import org.epifront.model.source.Span;

/** Marks every use of the name at the caret. */
public final class OccurrenceMarks extends Reconciler {
  public static final String ANNOTATION = "org.eclipse.ui.genericeditor.text";

  private volatile int caret;
  private Annotation[] marks = {};

  @Override
  public void install(ITextViewer viewer) {
    var watch =
        new SyntaxWatch<List<Span>>(
            viewer, services -> services.occurrences(caret), found -> show(viewer, found));
    StyledText text = viewer.getTextWidget();
    watch.start(text);
    text.addCaretListener(
        event -> {
          caret = ((ITextViewerExtension5) viewer).widgetOffset2ModelOffset(event.caretOffset);
          watch.askAgain();
        });
  }

  private void show(ITextViewer viewer, List<Span> uses) {
    if (((ISourceViewer) viewer).getAnnotationModel() instanceof IAnnotationModelExtension model) {
      Map<Annotation, Position> fresh = new HashMap<>();
      for (Span use : uses) {
        fresh.put(
            new Annotation(ANNOTATION, false, null), new Position(use.offset(), use.length()));
      }
      model.replaceAnnotations(marks, fresh);
      marks = fresh.keySet().toArray(Annotation[]::new);
    }
  }
}

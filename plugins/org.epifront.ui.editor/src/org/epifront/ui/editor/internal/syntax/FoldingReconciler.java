package org.epifront.ui.editor.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.reconciler.Reconciler;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.epifront.dsl.ide.EditorServices;
import org.epifront.model.source.SourceText;
import org.epifront.model.source.Span;

/** Lets blocks and long comments fold. A fold that is still there stays as the user left it. */
public final class FoldingReconciler extends Reconciler {
  @Override
  public void install(ITextViewer viewer) {
    if (viewer instanceof ProjectionViewer folds) {
      new SyntaxWatch<>(viewer, FoldingReconciler::lines, found -> show(folds, found))
          .start(viewer.getTextWidget());
    }
  }

  /** Whole lines, which is what the viewer folds. */
  private static Set<Span> lines(EditorServices services) {
    SourceText source = services.source();
    Set<Span> folds = new HashSet<>();
    for (Span span : services.folds()) {
      int first = source.line(span.offset());
      int last = source.line(Math.max(span.offset(), span.end() - 1));
      int end = last < source.lineCount() ? source.lineStart(last + 1) : source.text().length();
      if (last > first) {
        folds.add(new Span(source.lineStart(first), end - source.lineStart(first)));
      }
    }
    return folds;
  }

  private static void show(ProjectionViewer viewer, Set<Span> folds) {
    ProjectionAnnotationModel model = viewer.getProjectionAnnotationModel();
    if (model == null) {
      return;
    }
    List<Annotation> gone = new ArrayList<>();
    for (Iterator<Annotation> known = model.getAnnotationIterator(); known.hasNext(); ) {
      Annotation fold = known.next();
      Position at = model.getPosition(fold);
      if (at == null || !folds.remove(new Span(at.offset, at.length))) {
        gone.add(fold);
      }
    }
    Map<Annotation, Position> added = new HashMap<>();
    folds.forEach(s -> added.put(new ProjectionAnnotation(), new Position(s.offset(), s.length())));
    if (!gone.isEmpty() || !added.isEmpty()) {
      model.modifyAnnotations(gone.toArray(Annotation[]::new), added, null);
    }
  }
}

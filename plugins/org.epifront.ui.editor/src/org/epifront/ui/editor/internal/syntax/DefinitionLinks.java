package org.epifront.ui.editor.internal.syntax;

import java.util.Optional;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.epifront.dsl.ide.EditorServices;
import org.epifront.model.source.Span;
import org.epifront.ui.editor.OpenModel;
import org.epifront.ui.editor.internal.LiveModel;
import org.epifront.ui.editor.internal.LiveModels;
import org.jspecify.annotations.Nullable;

/** Makes a name a link to its declaration while Ctrl is held. */
public final class DefinitionLinks extends AbstractHyperlinkDetector {
  @Override
  public IHyperlink @Nullable [] detectHyperlinks(ITextViewer viewer, IRegion at, boolean several) {
    Optional<LiveModel> model = LiveModels.of(viewer.getDocument());
    int offset = at.getOffset();
    EditorServices services = model.flatMap(open -> open.syntax().ready()).orElse(null);
    if (services == null) {
      return null;
    }
    return services.occurrences(offset).stream()
        .filter(use -> use.offset() <= offset && offset <= use.end())
        .findFirst()
        .flatMap(use -> services.definition(offset).map(to -> new Jump(model.get(), use, to)))
        .map(jump -> new IHyperlink[] {jump})
        .orElse(null);
  }

  private record Jump(OpenModel model, Span from, Span to) implements IHyperlink {
    @Override
    public IRegion getHyperlinkRegion() {
      return new Region(from.offset(), from.length());
    }

    @Override
    public String getTypeLabel() {
      return "Definition";
    }

    @Override
    public String getHyperlinkText() {
      return "Go to Definition";
    }

    @Override
    public void open() {
      model.reveal(to);
    }
  }
}

package org.epifront.ui.internal.start;

import java.util.stream.Stream;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.epifront.ui.internal.files.FilesView;

/** Files on the left, the model in the middle, and what follows from it on the right. */
public final class Perspective implements IPerspectiveFactory {
  static final String ID = "org.epifront.ui.perspective";

  private static final String RESULTS = "org.epifront.ui.results.";

  @Override
  public void createInitialLayout(IPageLayout layout) {
    String editors = layout.getEditorArea();
    IFolderLayout left = layout.createFolder("left", IPageLayout.LEFT, 0.15f, editors);
    left.addView(FilesView.ID);
    layout
        .createFolder("outline", IPageLayout.BOTTOM, 0.5f, "left")
        .addView(IPageLayout.ID_OUTLINE);

    IFolderLayout right = layout.createFolder("right", IPageLayout.RIGHT, 0.5f, editors);
    Stream.of("analysis", "results", "equations", "parameters")
        .forEach(view -> right.addView(RESULTS + view));
    layout.createFolder("diagram", IPageLayout.BOTTOM, 0.7f, "right").addView(RESULTS + "diagram");

    IFolderLayout below = layout.createFolder("below", IPageLayout.BOTTOM, 0.78f, editors);
    below.addView("org.epifront.ui.editor.problems");
    below.addPlaceholder(IPageLayout.ID_PROGRESS_VIEW);
  }
}

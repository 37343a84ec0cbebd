package org.epifront.ui.tests.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.epifront.report.figure.Figure;
import org.epifront.ui.editor.OpenModel;
import org.epifront.ui.results.internal.figure.FigureCanvas;
import org.epifront.ui.tests.CleanWorkbench;
import org.epifront.ui.tests.HeldJobs;
import org.epifront.ui.tests.Ide;
import org.epifront.ui.tests.Widgets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What the views show and do while their background work has yet to end. */
@ExtendWith(CleanWorkbench.class)
class LateResultsTest {
  private static final String FLOW = "flow I -> Q : λ*I";

  private OpenModel model;

  private Composite showMers(String view) {
    model = Ide.open("mers.epi", Ide.example("mers.epi"));
    return Views.show(view);
  }

  private static void openTwinBefore(String job, Runnable assertions) {
    HeldJobs.during(
        Set.of(job),
        () -> {
          Ide.open("twin.epi", Ide.example("mers.epi"));
          assertions.run();
        });
  }

  @Test
  void theDiagramOfOneModelIsGoneBeforeThatOfTheNextIsReady() {
    FigureCanvas canvas = Views.drawn(showMers("diagram"), figure -> true);
    openTwinBefore(
        "Updating the Diagram view", () -> assertEquals(Optional.empty(), canvas.figure()));
    Ide.waitUntil("the twin is drawn", canvas::isDrawn);
  }

  @Test
  void theSlidersOfOneModelAreGoneBeforeThoseOfTheNextAreReady() {
    Composite view = showMers("parameters");
    Label facts = Widgets.find(view, Label.class, "R0 = 2.1978");
    openTwinBefore(
        "Updating the Parameters view",
        () -> {
          assertEquals(List.of(), Widgets.all(view, Scale.class));
          assertEquals("", facts.getText());
        });
    Views.read(view, "R0 = 2.1978");
  }

  @Test
  void theAnalysisOfOneModelIsGoneBeforeThatOfTheNextIsReady() {
    Composite view = showMers("analysis");
    StyledText text = Widgets.find(view, StyledText.class, "R0\t2.1978");
    openTwinBefore("Updating the Analysis view", () -> assertEquals("", text.getText()));
    Views.read(view, "R0\t2.1978");
  }

  @Test
  void aClickInThePictureOfAnOlderTextGoesNowhere() {
    Composite view = showMers("diagram");
    FigureCanvas canvas = Views.drawn(view, figure -> true);
    Optional<Figure> old = canvas.figure();
    Point arrow = Views.pointOf(canvas, Ide.span(model, FLOW));
    HeldJobs.during(
        Set.of("Drawing a figure"),
        () -> {
          Ide.replace(model, "flow S -> I", "// A line that moves the flows.\nflow S -> I");
          Ide.waitUntil("the new diagram is laid out", () -> !canvas.figure().equals(old));
          Widgets.click(canvas, arrow);
          assertEquals(0, model.caret());
        });
    Widgets.click(Views.drawn(view, figure -> true), Views.pointOf(canvas, Ide.span(model, FLOW)));
    assertEquals(Ide.span(model, FLOW).offset(), model.caret());
  }

  @Test
  void anAnalysisStaysMarkedStaleThroughFurtherEdits() {
    Composite view = showMers("analysis");
    Views.read(view, "R0\t2.1978");
    HeldJobs.during(
        Set.of("Updating the Analysis view"),
        () -> {
          Ide.replace(model, "= 0.4 \"quarantine\"", "= 0.1 \"quarantine\"");
          Views.read(view, "Stale: the results of your last change are on their way.");
          Ide.replace(model, "= 0.1 \"quarantine\"", "= 0 \"quarantine\"");
          assertTrue(Widgets.allText(view).contains("Stale: "));
        });
    Views.read(view, "R0\t3.9216");
    assertFalse(Widgets.allText(view).contains("Stale"));
  }
}

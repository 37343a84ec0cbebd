package org.epifront.ui.tests.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.epifront.model.Model;
import org.epifront.model.Scenario;
import org.epifront.model.expr.Exprs;
import org.epifront.model.source.Span;
import org.epifront.ui.editor.OpenModel;
import org.epifront.ui.results.internal.figure.FigureCanvas;
import org.epifront.ui.tests.CleanWorkbench;
import org.epifront.ui.tests.Dialogs;
import org.epifront.ui.tests.HeldJobs;
import org.epifront.ui.tests.Ide;
import org.epifront.ui.tests.Widgets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(CleanWorkbench.class)
class ModelViewsTest {
  private static OpenModel mers() {
    return Ide.open("mers.epi", Ide.example("mers.epi"));
  }

  @Test
  void emptyViewsSayWhatToDo() {
    Ide.page().closeAllEditors(false);
    for (String name : List.of("diagram", "equations", "analysis", "parameters")) {
      Views.read(Views.show(name), "Open a model to see");
    }
    Ide.open("broken.epi", "model M\ncompartments");
    Views.read(Views.show("analysis"), "The model has an error in line 2. Mend it");
  }

  @Test
  void theAnalysisFollowsTheEditorAndOutlivesAMistake() {
    OpenModel model = mers();
    Composite view = Views.show("analysis");
    Views.read(view, "R0\t2.1978");
    Ide.replace(model, "= 0.4 \"quarantine\"", "= oops");
    Views.read(view, "Stale: the model has an error in line 12");
    assertTrue(Widgets.allText(view).contains("R0\t2.1978"));
    Ide.replace(model, "oops", "0");
    Views.read(view, "R0\t3.9216");
    assertFalse(Widgets.allText(view).contains("Stale"));
  }

  @Test
  void theAnalysisSaysHowTheModelWasRead() {
    OpenModel model = mers();
    Composite view = Views.show("analysis");
    Views.read(view, "How the model was read");
    Views.read(view, "new infection\tS → I: β*S*I");
    Ide.replace(model, "flow I -> Q", "infection I -> Q");
    Views.read(view, "new infection\tI → Q: λ*I");
  }

  @Test
  void theAnalysisStaysWhereItWasScrolledTo() {
    OpenModel model = mers();
    Composite view = Views.show("analysis");
    StyledText text = Widgets.all(view, StyledText.class).get(0);
    Views.read(view, "R0\t2.1978");
    Views.pick((Menu) Views.tool(view, "Go to").getData(), "Travelling wave");
    int top = text.getTopIndex();
    assertTrue((text.getLine(top) + text.getLine(top + 1)).startsWith("Travelling wave"));
    Ide.replace(model, "= 0.4 \"quarantine\"", "= 0");
    Views.read(view, "R0\t3.9216");
    assertEquals(top, text.getTopIndex());
  }

  @Test
  void theoremsComeAfterTheNumbersAndTheirProofsAreFolded() {
    Composite view = Views.show("analysis");
    HeldJobs.during(
        Set.of("Proving theorems"),
        () -> {
          mers();
          Views.read(view, "R0\t2.1978");
          Views.read(view, "Searching for proofs...");
        });
    Views.read(view, "Positivity\tproved");
    assertFalse(Widgets.allText(view).contains("Nagumo"));

    StyledText text = Widgets.all(view, StyledText.class).get(0);
    int fold = text.getText().indexOf("▸ Proof");
    text.setTopIndex(text.getLineAtOffset(fold) - 3);
    Point at = text.getLocationAtOffset(fold + 3);
    var click = new Event();
    click.button = 1;
    click.x = at.x;
    click.y = at.y + 4;
    text.notifyListeners(SWT.MouseUp, click);
    Views.read(view, "Nagumo");

    Views.pick((Menu) Views.tool(view, "Proofs").getData(), "Open All");
    Ide.waitUntil("every proof is open", () -> !text.getText().contains("▸ Proof"));

    Views.pick((Menu) Views.tool(view, "Proofs").getData(), "Fold All");
    Ide.waitUntil("every proof is folded", () -> !text.getText().contains("Nagumo"));
  }

  @Test
  void anEditMarksTheTheoremsUntilTheNewOnesAreProved() {
    OpenModel model =
        Ide.open(
            "sis.epi",
            "model Sis compartments I infected I parameter γ = 1 I' = 2*I*(1 - I) - γ*I");
    Composite view = Views.show("analysis");
    String local = "Local stability of the disease-free state\tproved if R0 < 1; ";
    Views.read(view, local + "does not apply here");
    HeldJobs.during(
        Set.of("Proving theorems"),
        () -> {
          Ide.replace(model, "γ = 1", "γ = 3");
          Views.read(view, "theorems of the model before your last change");
        });
    Views.read(view, local + "applies here");
    assertFalse(Widgets.allText(view).contains("before your last change"));
  }

  @Test
  void aHiddenViewCatchesUpWhenItIsShown() {
    OpenModel model = mers();
    Views.read(Views.show("equations"), "recruitment");
    Views.show("results");
    Ide.replace(model, "recruitment", "births & arrivals");
    Views.read(Views.show("equations"), "births & arrivals");
  }

  @Test
  void theEquationsAreCopiedAsLatex() {
    mers();
    Composite view = Views.show("equations");
    Views.read(view, "recruitment");
    Views.press(view, "Copy as LaTeX");
    assertTrue(Views.clipboard().contains("\\frac{\\partial S}{\\partial t}"), Views::clipboard);
  }

  @Test
  void aDoubleClickOpensAPictureInAWindow() {
    mers();
    Composite view = Views.show("equations");
    Views.read(view, "recruitment");
    StyledText text = Widgets.all(view, StyledText.class).get(0);
    var click = new Event();
    click.y = text.getLinePixel(1) + 10;
    click.count = 2;
    text.notifyListeners(SWT.MouseUp, click);
    Shell window =
        Arrays.stream(view.getShell().getShells())
            .filter(shell -> shell.getText().equals("Formula"))
            .findFirst()
            .orElseThrow();
    Views.drawn(window, figure -> figure.title().contains("\\partial S"));
    window.close();
  }

  @Test
  void aClickInTheDiagramGoesToTheFlow() {
    OpenModel model = mers();
    FigureCanvas canvas = Views.drawn(Views.show("diagram"), figure -> true);
    Span flow = Ide.span(model, "flow I -> Q : λ*I");
    Widgets.click(canvas, Views.pointOf(canvas, flow));
    assertEquals(model.source().line(flow.offset()), model.source().line(model.caret()));
  }

  @Test
  void aSliderUpdatesTheResultsAndIsWrittenToTheModel() {
    OpenModel model = mers();
    Composite view = Views.show("parameters");
    Views.read(view, "R0 = 2.1978");
    Views.slide(Widgets.field(view, "λ", Scale.class), 0);
    Views.read(view, "R0 = 3.9216      Minimum speed = 2.4413 km/day");
    Views.drawn(view, figure -> Views.columns(figure).contains("I (as written)"));
    Views.press(view, "Write to Model");
    Ide.waitUntil(
        "the text has it", () -> model.source().text().contains("λ: 1/day = 0 \"quarantine\""));
    Views.drawn(view, figure -> !Views.columns(figure).contains("as written"));
    Views.read(view, "R0 = 3.9216");
  }

  @Test
  void aTypedValueIsSavedAsAScenario() {
    OpenModel model = mers();
    Composite view = Views.show("parameters");
    Views.read(view, "R0 = 2.1978");
    Text field = Widgets.find(view, Text.class, "2e-5");
    for (String typed : List.of("0,5", "4e-5")) {
      field.setText(typed);
      field.notifyListeners(SWT.DefaultSelection, new Event());
    }
    Views.read(view, "R0 = 4.3956");
    Dialogs.answer(
        () -> Views.press(view, "Save as Scenario"),
        "Save as Scenario",
        dialog -> {
          Text name = Widgets.all(dialog, Text.class).get(0);
          name.setText("two words");
          assertFalse(Widgets.find(dialog, Button.class, "OK").isEnabled());
          name.setText("doubled");
          Widgets.click(dialog, "OK");
        });
    Ide.waitUntil("the text has it", () -> model.source().text().contains("scenario doubled"));
    Model saved = Ide.checked(model).runnable();
    Scenario scenario =
        saved.scenarios().stream()
            .filter(s -> s.name().equals("doubled"))
            .findFirst()
            .orElseThrow();
    assertEquals(4e-5, saved.with(scenario).evaluate(Exprs.name("β")));
    assertEquals(2e-5, saved.evaluate(Exprs.name("β")));
  }
}

package org.epifront.ui.results.internal.model;

import org.eclipse.swt.widgets.Composite;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.report.diagram.DiagramFigure;
import org.epifront.report.figure.Figure;
import org.epifront.ui.results.internal.figure.FigureCanvas;
import org.epifront.ui.results.internal.widgets.Look;

/** The compartments and flows. A click on one goes to its text. */
public final class DiagramView extends ModelView<Figure> {
  private FigureCanvas canvas;

  @SuppressWarnings("NullAway.Init")
  public DiagramView() {
    super("its compartments and flows");
  }

  @Override
  protected void createContent(Composite parent) {
    canvas = Look.filling(new FigureCanvas(parent));
    canvas.onSourceClick(span -> current().ifPresent(model -> model.reveal(span)));
  }

  @Override
  protected boolean toleratesErrors() {
    return true;
  }

  @Override
  protected Figure compute(Model model, Progress progress) {
    return new DiagramFigure(model);
  }

  @Override
  protected void show(Figure diagram) {
    canvas.show(diagram);
  }

  @Override
  protected void clear() {
    canvas.say("");
    canvas.resetView();
  }
}

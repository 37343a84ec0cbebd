package org.epifront.ui.results.internal.model;

import java.util.List;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.report.document.Section;
import org.epifront.workflow.EquationsOperation;

/** The model as a typeset ODE or PDE system, with its parameters. */
public final class EquationsView extends DocumentView<Section> {
  public EquationsView() {
    super("its equations");
  }

  @Override
  protected boolean toleratesErrors() {
    return true;
  }

  @Override
  protected Section compute(Model model, Progress progress) {
    return new Section(
        model.title(),
        List.of(EquationsOperation.describe(model), EquationsOperation.values(model)));
  }

  @Override
  protected void show(Section section) {
    display(section);
  }
}

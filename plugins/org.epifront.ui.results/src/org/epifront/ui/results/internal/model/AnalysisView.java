package org.epifront.ui.results.internal.model;

import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.report.document.Section;
import org.epifront.workflow.AnalyzeOperation;

/** What every analysis, built in or plugged in, says of the model. */
public final class AnalysisView extends DocumentView {
  public AnalysisView() {
    super("its R0, equilibria and wave speed");
  }

  @Override
  protected Section compute(Model model, Progress progress) {
    return AnalyzeOperation.analyze(model, progress).section();
  }
}

package org.epifront.ui.results.internal.model;

import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.report.document.Section;
import org.epifront.report.document.SectionBuilder;
import org.epifront.workflow.AnalyzeOperation;
import org.epifront.workflow.Findings;

/** What every analysis, built in or plugged in, says of the model. */
public final class AnalysisView extends DocumentView {
  public AnalysisView() {
    super("its R0, equilibria and wave speed");
  }

  @Override
  protected Section compute(Model model, Progress progress) {
    Findings findings = AnalyzeOperation.analyze(model, progress);
    var document = new SectionBuilder(findings.section().title()).add(findings.summary());
    findings.section().blocks().forEach(document::add);
    return document.build();
  }
}

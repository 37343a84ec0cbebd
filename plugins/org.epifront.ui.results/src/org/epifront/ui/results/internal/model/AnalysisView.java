package org.epifront.ui.results.internal.model;

import java.util.List;
import org.eclipse.swt.widgets.ToolBar;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.report.document.Block;
import org.epifront.report.document.Section;
import org.epifront.report.document.SectionBuilder;
import org.epifront.ui.results.internal.document.DocumentPane;
import org.epifront.ui.results.internal.widgets.Look;
import org.epifront.ui.results.internal.widgets.Worker;
import org.epifront.workflow.AnalysisRequest;
import org.epifront.workflow.AnalyzeOperation;
import org.epifront.workflow.Findings;
import org.epifront.workflow.internal.analysis.ProofBlocks;
import org.epifront.workflow.internal.analysis.TheoremProvider;

/**
 * What every analysis, built in or plugged in, says of the model. The theorems take longest, so
 * they are worked out once the rest is shown, and an edit cancels them.
 */
public final class AnalysisView extends DocumentView<AnalysisView.Numbers> {
  private Worker prover;

  /** All but the theorems. The request is cancelled as soon as the model changes. */
  record Numbers(AnalysisRequest request, Findings findings) {
    Section with(List<Block> theorems) {
      var document = new SectionBuilder(findings.section().title()).add(findings.summary());
      findings.section().blocks().forEach(document::add);
      theorems.stream()
          .filter(block -> !findings.section().blocks().contains(block))
          .forEach(document::add);
      return document.build();
    }

    Section saying(String sentence) {
      return with(List.of(new SectionBuilder(TheoremProvider.TITLE).text(sentence).build()));
    }
  }

  @SuppressWarnings("NullAway.Init")
  public AnalysisView() {
    super("its R0, equilibria, wave speed and theorems");
  }

  @Override
  void extend(ToolBar tools, DocumentPane document) {
    document.fold(ProofBlocks::isDetail);
    Look.dropDown(
        tools,
        "Proofs",
        "Open or fold every proof",
        menu -> {
          Look.item(menu, "&Open All", () -> document.unfold(true));
          Look.item(menu, "&Fold All", () -> document.unfold(false));
        });
    prover =
        new Worker(
            "Proving theorems",
            tools,
            failure -> display(new SectionBuilder("").text(failure).build()));
  }

  @Override
  protected Numbers compute(Model model, Progress progress) {
    AnalysisRequest request = AnalysisRequest.of(model, progress);
    return new Numbers(
        request, AnalyzeOperation.analyze(request, id -> !id.equals(TheoremProvider.ID)));
  }

  @Override
  protected void show(Numbers numbers) {
    display(numbers.saying("Searching for proofs..."));
    prover.replace(
        progress -> AnalyzeOperation.analyze(numbers.request, TheoremProvider.ID::equals),
        theorems -> display(numbers.with(theorems.section().blocks())));
  }

  @Override
  protected void clear() {
    prover.cancel();
    super.clear();
  }
}

package org.example.herd;

import java.util.List;
import org.epifront.model.io.Numbers;
import org.epifront.model.result.Dataset;
import org.epifront.report.DatasetViews;
import org.epifront.report.document.SectionBuilder;
import org.epifront.report.figure.FigureSet;
import org.epifront.workflow.Presentation;

/** Words and draws the coverage. Its JSON and CSV are the dataset's facts and columns. */
record CoveragePresentation(Dataset dataset) implements Presentation {
  @Override
  public void describe(SectionBuilder section) {
    section.fact("Share that must be immune", percent("immuneShare"));
    section.fact("Coverage needed", percent("coverage"));
    dataset.notes().forEach(section::info);
  }

  @Override
  public FigureSet figures() {
    return (chosen, all) ->
        List.of(
            DatasetViews.lineChart(
                "Coverage needed, by efficacy",
                dataset.array("efficacy"),
                List.of(dataset.array("coverage"))));
  }

  private String percent(String fact) {
    return dataset
        .optionalFact(fact, Double.class)
        .filter(Double::isFinite)
        .map(share -> Numbers.rounded(100 * share, 4) + "%")
        .orElse("out of reach");
  }
}

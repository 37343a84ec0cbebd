package org.epifront.workflow;

import java.util.List;
import org.epifront.analysis.Analysis;
import org.epifront.model.Model;
import org.epifront.model.Progress;

/**
 * What an {@link AnalysisProvider} works on.
 *
 * @param analysis shared by all providers, so that each result is computed once
 * @param speeds at which the travelling-wave system is shown; empty for one on each side of the
 *     minimum
 */
public record AnalysisRequest(Analysis analysis, List<Double> speeds, Progress progress) {
  public AnalysisRequest {
    speeds = List.copyOf(speeds);
  }

  public static AnalysisRequest of(Model model, Progress progress) {
    return new AnalysisRequest(Analysis.of(model, progress), List.of(), progress);
  }

  public Model model() {
    return analysis.model();
  }
}

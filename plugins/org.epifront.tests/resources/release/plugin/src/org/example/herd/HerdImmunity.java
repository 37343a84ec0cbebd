package org.example.herd;

import java.util.Map;
import java.util.Optional;
import org.epifront.model.io.Numbers;
import org.epifront.report.document.SectionBuilder;
import org.epifront.workflow.AnalysisProvider;
import org.epifront.workflow.AnalysisRequest;
import org.epifront.workflow.Findings;

/** Adds the classical herd-immunity threshold, 1 - 1/R0, to every analysis. */
public final class HerdImmunity implements AnalysisProvider {
  @Override
  public String id() {
    return "herdImmunity";
  }

  @Override
  public Optional<Findings> analyze(AnalysisRequest request) {
    return request.analysis().r0().value().map(this::findings);
  }

  private Findings findings(double r0) {
    double share = Math.max(0, 1 - 1 / r0);
    var section =
        new SectionBuilder("Herd immunity")
            .fact("Share that must be immune", Numbers.rounded(100 * share, 3) + "%")
            .text("This holds for one well-mixed population, in which R0 is proportional to S.");
    return new Findings(section.build(), Map.of(id(), share));
  }
}

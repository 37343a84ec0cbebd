package org.epifront.workflow;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.epifront.extensions.Extensions;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.Support;
import org.epifront.report.document.SectionBuilder;
import org.epifront.workflow.internal.kind.ExperimentKinds;
import org.jspecify.annotations.Nullable;

/** Derives all that can be said of a model without running it, by asking every analysis plug-in. */
public final class AnalyzeOperation {
  private AnalyzeOperation() {}

  /** One inner section for each analysis that applies. */
  public static Findings analyze(Model model, Progress progress) {
    return analyze(AnalysisRequest.of(model, progress));
  }

  /**
   * An analysis that fails, or does not support the model, is reported in a warning, and the others
   * go on.
   */
  public static Findings analyze(AnalysisRequest request) {
    Extensions<AnalysisProvider> providers =
        Extensions.load("analyses", AnalysisProvider.class, AnalysisProvider::id);
    Set<String> problems = new LinkedHashSet<>(providers.problems());
    problems.addAll(ExperimentKinds.problems());
    var section = new SectionBuilder("Analysis");
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    request.progress().begin("Analysing");
    int done = 0;
    for (AnalysisProvider provider : providers.contributions()) {
      request.progress().checkCancelled();
      try {
        Optional<Support.Refusal> refusal = provider.support().refusal(request.model());
        refusal.ifPresent(why -> problems.add(why.reason()));
        Optional<Findings> findings =
            refusal.isPresent() ? Optional.empty() : provider.analyze(request);
        if (findings.isPresent()) {
          section.add(findings.get().section());
          addNewKeys(findings.get().json(), json);
        }
      } catch (CancellationException e) {
        throw e;
      } catch (RuntimeException | LinkageError e) {
        problems.add("The analysis \"" + provider.id() + "\" failed, and is left out: " + e);
      }
      request.progress().report((double) ++done / providers.contributions().size());
    }
    if (!problems.isEmpty()) {
      json.put("problems", List.copyOf(problems));
    }
    return new Findings(section.warnings(List.copyOf(problems)).build(), json);
  }

  /** A plug-in cannot replace the keys that programs rely on. */
  private static void addNewKeys(
      Map<String, @Nullable Object> more, Map<String, @Nullable Object> json) {
    more.forEach(
        (key, value) -> {
          if (!json.containsKey(key)) {
            json.put(key, value);
          }
        });
  }
}

package org.epifront.workflow;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.epifront.extensions.Extensions;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.Support;
import org.epifront.model.internal.fault.Unforeseen;
import org.epifront.report.document.SectionBuilder;
import org.epifront.workflow.internal.kind.ExperimentKinds;
import org.epifront.workflow.internal.show.Json;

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
    return analyze(request, id -> true);
  }

  /** Only the analyses whose {@link AnalysisProvider#id} is wanted, such as all but "theorems". */
  public static Findings analyze(AnalysisRequest request, Predicate<String> wanted) {
    Extensions<AnalysisProvider> providers =
        Extensions.load("analyses", AnalysisProvider.class, AnalysisProvider::id);
    Set<String> problems = new LinkedHashSet<>(providers.problems());
    problems.addAll(ExperimentKinds.problems());
    var section = new SectionBuilder("Analysis");
    var json = new Json();
    request.progress().begin("Analysing");
    int done = 0;
    List<AnalysisProvider> chosen =
        providers.contributions().stream().filter(each -> wanted.test(each.id())).toList();
    for (AnalysisProvider provider : chosen) {
      request.progress().checkCancelled();
      try {
        Optional<Support.Refusal> refusal = provider.support().refusal(request.model());
        refusal.ifPresent(why -> problems.add(why.reason()));
        Optional<Findings> findings =
            refusal.isPresent() ? Optional.empty() : provider.analyze(request);
        if (findings.isPresent()) {
          section.add(findings.get().section());
          json.putNew(findings.get().json());
        }
      } catch (CancellationException e) {
        throw e;
      } catch (RuntimeException | LinkageError | StackOverflowError e) {
        problems.add(failure(provider, e));
      }
      request.progress().report((double) ++done / chosen.size());
    }
    if (!problems.isEmpty()) {
      json.put("problems", List.copyOf(problems));
    }
    return new Findings(section.warnings(List.copyOf(problems)).build(), json.map());
  }

  private static String failure(AnalysisProvider provider, Throwable fault) {
    String name = "The analysis \"" + provider.id() + "\"";
    if (fault instanceof ModelException foreseen) {
      return name + " failed, and is left out. " + foreseen.diagnostic().message();
    }
    String ours = Unforeseen.explain(name, fault);
    return ExperimentOperation.isBuiltIn(provider)
        ? ours
        : name
            + " failed, and is left out. Tell the plug-in's author what the command prints with --debug.";
  }
}

package org.epifront.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.epifront.analysis.Analysis;
import org.epifront.dsl.ParseResult;
import org.epifront.model.Model;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Experiment;
import org.epifront.report.document.Section;
import org.epifront.workflow.AnalysisRequest;
import org.epifront.workflow.AnalyzeOperation;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.ExperimentOperation;
import org.epifront.workflow.Faults;
import org.epifront.workflow.Findings;
import org.epifront.workflow.RunOptions;
import org.epifront.workflow.internal.analysis.TheoremProvider;
import org.epifront.workflow.internal.kind.ExperimentKinds;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description =
        "Derives R0, equilibria, stability, the wave speed, elasticities, theorems and bifurcations.")
final class AnalyzeCommand extends ModelCommand {
  @Option(
      names = "--speed",
      paramLabel = "C",
      description = "Shows the travelling-wave system at this speed. Repeatable.")
  List<Double> speeds = new ArrayList<>();

  @Option(names = "--proofs", description = "Prints each theorem with its proof.")
  boolean proofs;

  @Override
  CheckedModel check(ParseResult parsed, Progress progress) {
    if (!speeds.stream().allMatch(speed -> speed > 0 && Double.isFinite(speed))) {
      throw ExitStatus.wrongUsage("--speed takes a positive number.");
    }
    return CheckOperation.checkFor(AnalyzeCommand::runs, parsed, options.overrides(), progress);
  }

  @Override
  Map<String, @Nullable Object> run(CheckedModel checked, Terminal terminal) {
    Model model = checked.runnable();
    Progress progress = terminal.progress();
    Findings findings =
        AnalyzeOperation.analyze(
            new AnalysisRequest(Analysis.of(model, progress), speeds, progress));
    Section whole = new Section(model.title(), findings.section().blocks());
    show(proofs ? whole : TheoremProvider.withoutProofs(whole), terminal);
    Map<String, @Nullable Object> json = new LinkedHashMap<>(findings.json());
    Map<String, Map<String, Object>> byKind = new LinkedHashMap<>();
    for (Experiment block : model.experiments()) {
      if (runs(block)) {
        try (var result = ExperimentOperation.run(checked, block, RunOptions.DEFAULT, progress)) {
          show(result.section(), terminal);
          byKind
              .computeIfAbsent(block.keyword() + "s", key -> new LinkedHashMap<>())
              .put(block.name(), result.json());
        } catch (CancellationException e) {
          throw e;
        } catch (RuntimeException | StackOverflowError | LinkageError e) {
          note(Faults.of(block.title(), e), terminal);
        }
      }
    }
    byKind.forEach(json::putIfAbsent);
    return json;
  }

  private static boolean runs(Experiment block) {
    return ExperimentKinds.of(block).isPartOfAnalysis();
  }
}

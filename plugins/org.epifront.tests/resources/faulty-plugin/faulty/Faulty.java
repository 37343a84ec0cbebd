package faulty;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epifront.checks.CheckContext;
import org.epifront.export.Exporter;
import org.epifront.model.Feature;
import org.epifront.model.Model;
import org.epifront.model.Support;
import org.epifront.model.block.BlockReader;
import org.epifront.model.block.KeywordHelp;
import org.epifront.model.block.SettingSyntax;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.experiment.TimeRange;
import org.epifront.model.expr.Expr;
import org.epifront.model.result.Dataset;
import org.epifront.model.source.Span;
import org.epifront.report.document.SectionBuilder;
import org.epifront.report.figure.FigureSet;
import org.epifront.workflow.AnalysisProvider;
import org.epifront.workflow.AnalysisRequest;
import org.epifront.workflow.ExperimentKind;
import org.epifront.workflow.Findings;
import org.epifront.workflow.Presentation;
import org.epifront.workflow.RunOutput;
import org.epifront.workflow.RunRequest;

/** A kind that throws at the step for which its block is named, as in {@code probe in_run {}}. */
public class Faulty implements ExperimentKind<Faulty.Probe> {
  public record Probe(String name, Span span) implements Experiment {
    @Override
    public Optional<TimeRange> timeRange() {
      return Optional.of(new TimeRange(Expr.ONE, Expr.ZERO, null, null, span))
          .filter(time -> name.equals("backwards"));
    }
  }

  private static void step(String step, String block) {
    if (block.equals("in_" + step)) {
      throw new IllegalStateException("broken " + step);
    }
  }

  @Override
  public String keyword() {
    return "probe";
  }

  @Override
  public Class<Probe> type() {
    return Probe.class;
  }

  @Override
  public KeywordHelp help() {
    return new KeywordHelp("probe p { }", "Fails on request.", "probe ");
  }

  @Override
  public List<SettingSyntax> settings() {
    return List.of();
  }

  @Override
  public Optional<Probe> read(BlockReader block) {
    step("read", block.name());
    return Optional.of(new Probe(block.name(), block.span()));
  }

  @Override
  public void check(Probe block, CheckContext context) {
    step("check", block.name());
  }

  @Override
  public Command command() {
    return Command.SIMULATE;
  }

  @Override
  public RunOutput run(Probe block, RunRequest request) {
    step("run", block.name());
    return new RunOutput(Dataset.builder().fact("answer", 42).fact("kind", "forged").build());
  }

  @Override
  public Presentation present(Probe block, Model model, Dataset dataset) {
    step("present", block.name());
    return new Presentation() {
      @Override
      public Dataset dataset() {
        return dataset;
      }

      @Override
      public void describe(SectionBuilder section) {
        step("words", block.name());
      }

      @Override
      public FigureSet figures() {
        return (chosen, all) -> {
          step("figures", block.name());
          return List.of();
        };
      }
    };
  }

  /** Claims the keyword of a built-in kind. */
  public static final class SecondWave extends Faulty {
    @Override
    public String keyword() {
      return "wave";
    }
  }

  /** An analysis and an exporter that must never see a model with flows. */
  public static final class WithoutFlows implements AnalysisProvider, Exporter {
    @Override
    public String id() {
      return "narrow";
    }

    @Override
    public String label() {
      return "Narrow";
    }

    @Override
    public Support support() {
      return Support.basic("The narrow plug-in").without(Feature.FLOWS);
    }

    @Override
    public Optional<Findings> analyze(AnalysisRequest request) {
      return Optional.of(new Findings(new SectionBuilder("Narrow").build(), Map.of(id(), 1)));
    }

    @Override
    public Map<String, String> export(Model model) {
      return Map.of("narrow.txt", "");
    }
  }
}

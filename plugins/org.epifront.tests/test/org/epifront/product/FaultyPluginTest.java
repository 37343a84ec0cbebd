package org.epifront.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.source.Span;
import org.epifront.testing.Execution;
import org.epifront.testing.Repository;
import org.epifront.workflow.CheckOperation;
import org.epifront.workflow.CheckedModel;
import org.epifront.workflow.ExperimentOperation;
import org.epifront.workflow.Overrides;
import org.epifront.workflow.RunOptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plug-in that fails is named, and harms nothing else. */
class FaultyPluginTest {
  private static final String SIR =
      """
      model Sir
      compartments S, I, R
      infected I
      flow S -> I : 0.0005*S*I
      flow I -> R : 0.2*I
      initial S = 990, I = 10
      """;

  @TempDir static Path temporary;
  private static PluginHost host;

  @BeforeAll
  static void install() throws IOException {
    host = PluginHost.with(Repository.resource("faulty-plugin"), temporary);
  }

  @Test
  void kindsThatCannotBeLoadedAreNamedAndTheBuiltInKeepsItsKeyword() throws Exception {
    host.run("check", Repository.example("mers.epi"))
        .expect(0)
        .prints("No errors or warnings")
        .remarks("tested.jar", "\"wave\" is taken", "faulty.Missing cannot be made");
  }

  @Test
  void faultsInReadingAndCheckingMarkTheirBlocks() throws Exception {
    for (String step : List.of("read", "check")) {
      Path model = host.model(SIR + "probe in_" + step + " { }\nsimulation back { time 9 .. 0 }");
      Execution run = host.run("check", model, "--debug").expect(1);
      run.prints(":7:", "faulty.Faulty", "[plugin-error]", ":8:");
      assertFalse(run.out().contains("broken " + step));
      assertTrue(run.err().contains("broken " + step));
    }
  }

  @Test
  void afterFaultsInRunsTheOtherBlocksAndTheReportAreMade() throws Exception {
    Path model =
        host.model(
            SIR
                + """
                probe in_run { }
                probe in_present { }
                probe in_words { }
                probe in_figures { }
                probe sound { }
                simulation outbreak { time 0 .. 9 }
                """);

    Execution run = host.run("run", model, "--json", "--out", "all", "--debug").expect(1);

    for (String step : List.of("run", "present", "words", "figures")) {
      run.prints("Probe in_" + step + " failed", "faulty.Faulty", "plugin-error");
      assertFalse(run.out().contains("broken " + step));
      assertTrue(run.err().contains("broken " + step));
    }
    assertEquals(Set.of("sound", "outbreak"), run.json().getAsJsonObject("experiments").keySet());
    assertEquals(42, run.number("experiments", "sound", "answer"));
    String report = Files.readString(temporary.resolve("all/report.html"));
    assertTrue(report.contains("Probe in_run failed"));
    assertFalse(report.contains("broken run"));
  }

  @Test
  void aBlockWithoutTimesIsSimulatedButCannotBeRetimed() throws Exception {
    Path model = host.model(SIR + "probe sound { }");

    assertEquals(42, host.run("simulate", model, "--json").expect(0).number("answer"));
    host.run("simulate", model, "sound", "--until", 5).expect(2).remarks("has no times");
  }

  @Test
  void aKindCannotForgeItsKeywordOrEscapeTheCheckOfItsTimes() throws Exception {
    Execution run = host.run("simulate", host.model(SIR + "probe sound { }"), "--json").expect(0);
    assertEquals("probe", run.json().get("kind").getAsString());
    host.run("check", host.model(SIR + "probe backwards { }")).expect(1).prints("[bad-range]");
  }

  @Test
  void anAnalysisAndAnExporterNeverSeeAFeatureThatTheyDoNotSupport() throws Exception {
    Path model = host.model(SIR);
    String reason = "The narrow plug-in cannot handle flows";

    Execution analysis = host.run("analyze", model, "--json").expect(0).prints(reason);
    host.run("export", model, "--to", "narrow").expect(1).remarks(reason, "[unsupported-feature]");

    assertFalse(analysis.json().has("narrow"));
    assertEquals(2.475, analysis.number("r0", "value"), 0.03);
    assertFalse(Files.exists(temporary.resolve("narrow.txt")));
  }

  @Test
  void aBlockOfAnUnknownKindIsRefusedByName() throws IOException {
    record Forecast(String name, Span span) implements Experiment {}
    CheckedModel checked = CheckOperation.check(host.model(SIR), Overrides.NONE, Progress.NONE);

    ModelException refusal =
        assertThrows(
            ModelException.class,
            () ->
                ExperimentOperation.run(
                    checked, new Forecast("next", Span.NONE), RunOptions.DEFAULT, Progress.NONE));

    assertEquals("unknown-kind", refusal.diagnostic().code());
    assertTrue(refusal.getMessage().contains("next is a forecast block"));
  }
}

package org.epifront.checks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.epifront.checks.internal.block.BlockContext;
import org.epifront.checks.internal.block.BlockKinds;
import org.epifront.checks.internal.evidence.ModelUnderCheck;
import org.epifront.model.Feature;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Progress;
import org.epifront.model.Support;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.Experiment;
import org.epifront.model.expr.Exprs;
import org.epifront.model.source.Diagnostic;
import org.epifront.model.source.Span;
import org.epifront.testing.Models;
import org.junit.jupiter.api.Test;

/** What the checks do with a kind of block that they do not know themselves. */
class BlockChecksTest {
  private record Forecast(String name, Span span) implements Experiment {}

  private record ForecastChecks(Support checkedFeatures) implements BlockChecks<Forecast> {
    @Override
    public Class<Forecast> type() {
      return Forecast.class;
    }
  }

  private final Forecast block = new Forecast("next", new Span(6, 1));
  private final Model model = Models.read(Checked.SIR).model().orElseThrow().with(block);
  private final ModelUnderCheck checked =
      ModelUnderCheck.of(model, Scope.ALL, Progress.NONE, BlockKinds::installed);
  private final CheckContext context = new BlockContext(checked);
  private final Support support = Support.basic("The check of forecasts");

  private List<Diagnostic> findings(Support known, Runnable check) {
    BlockKinds.guarded(new ForecastChecks(known), checked, block, check);
    return checked.findings().inOrder();
  }

  private static List<String> summary(List<Diagnostic> found) {
    return found.stream().map(d -> d.severity().label() + " " + d.code()).toList();
  }

  @Test
  void aBlockWithoutAKindIsNotPassedInSilence() {
    assertEquals(List.of("warning unknown-kind"), summary(ModelChecks.check(model)));
  }

  @Test
  void aCheckThatThrowsIsNamedAndKeepsItsFindings() {
    List<Diagnostic> found =
        findings(
            support,
            () -> {
              context.report(Diagnostic.warning("far-horizon", "Too far.", block.span()));
              throw new NoClassDefFoundError("Helper");
            });
    assertEquals(List.of("warning far-horizon", "error plugin-error"), summary(found));
    assertEquals(block.span(), found.get(1).span());
    assertTrue(found.get(1).message().matches(".*`forecast`.*ForecastChecks.*--debug.*"));
    assertFalse(found.get(1).message().contains("Helper"));
  }

  @Test
  void aRefusalIsAFindingButCancellationPassesThrough() {
    Runnable refuse =
        () -> {
          throw new ModelException("bad-range", "Empty.", block.span());
        };
    Runnable cancel =
        () -> {
          throw new CancellationException();
        };
    assertEquals(List.of("error bad-range"), summary(findings(support, refuse)));
    assertThrows(CancellationException.class, () -> findings(support, cancel));
  }

  @Test
  void aCheckThatDoesNotKnowAFeatureGivesWayToAWarning() {
    List<Diagnostic> found =
        findings(
            support.without(Feature.FLOWS),
            () -> context.report(Diagnostic.error("false-alarm", "Wrong.", block.span())));
    assertEquals(List.of("warning unsupported-feature"), summary(found));
    assertTrue(
        found.get(0).message().contains("Some checks cannot handle flows, and were skipped"));
  }

  @Test
  void boundsAreJudgedByTheirValues() {
    var mu = Exprs.name("mu");
    var gamma = Exprs.name("gamma");
    assertTrue(context.checkBounds(new Bounds("beta", mu, gamma, block.span())));
    assertFalse(context.checkBounds(new Bounds("beta", gamma, mu, block.span())));
    assertEquals(List.of("error bad-range"), summary(checked.findings().inOrder()));
  }

  @Test
  void aBlockIsCheckedAgainUnderEachScenario() {
    Checked.expect(
        "error bad-range",
        Checked.sir("parameter T = 9; scenario s { T = «0» }; simulation run { time 0 .. T }"));
  }

  @Test
  void aRoundingErrorIsNoNegativeRateUnlessItDivides() {
    Checked.expect(null, Checked.sir("flow R -> S : (1 - 0.9 - 0.1)*R"));
    Checked.expect("error negative-rate", Checked.sir("flow R -> S : «R/(1 - 0.9 - 0.1)»"));
  }
}

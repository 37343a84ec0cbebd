package org.epifront.analysis;

import static org.epifront.analysis.Analyses.assertClose;
import static org.epifront.analysis.Analyses.diagram;
import static org.epifront.analysis.Analyses.example;
import static org.epifront.analysis.Analyses.of;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.epifront.model.experiment.Bounds;
import org.epifront.model.experiment.Continuation;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.source.Span;
import org.junit.jupiter.api.Test;

/** Bifurcation diagrams whose special points are known in closed form. */
class ContinuationTest {
  private static List<String> labels(Bifurcations diagram) {
    return diagram.points().stream()
        .map(p -> p.type().label() + (p.direction() == null ? "" : " " + p.direction().label()))
        .toList();
  }

  private static double place(Bifurcations diagram, int point) {
    return diagram.points().get(point).at().parameter();
  }

  @Test
  void findsABackwardBifurcationAndItsFold() {
    Bifurcations diagram = diagram(example("vaccination"));
    assertEquals(List.of("fold", "transcritical backward"), labels(diagram));
    // The discriminant of the endemic quadratic: (0.28 - 0.2 β)² = 0.8 (0.32 - 0.08 β).
    assertClose(
        (0.048 + Math.sqrt(0.048 * 0.048 + 0.16 * 0.1776)) / 0.08, place(diagram, 0), 1e-10);
    assertClose(4, place(diagram, 1), 1e-10);
    assertClose(1, diagram.points().get(1).at().r0(), 1e-10);
    assertEquals(2, diagram.branches().size());
    for (Bifurcations.Sample sample : diagram.branches().get(1).samples()) {
      double force = sample.parameter() * sample.state().get(2) / 1000;
      assertEquals(
          0,
          0.2 * force * force
              + (0.28 - 0.2 * sample.parameter()) * force
              + 0.32
              - 0.08 * sample.parameter(),
          1e-10);
    }
  }

  @Test
  void tellsForwardFromBackwardCloseToTheChange() {
    // The bifurcation is backward while θ + σφ + σγ < σγ (θ + φ)/(θ + σφ).
    double critical = 0.08 / (0.2 * 3);
    for (double factor : new double[] {0.99, 1.01}) {
      Analysis analysis = example("vaccination").with(Map.of("γ", factor * critical));
      Bifurcations diagram =
          analysis
              .continuation(
                  new Continuation(
                      "c", new Bounds("β", Exprs.num(0.1), Exprs.num(2), Span.NONE), Span.NONE))
              .get();
      assertEquals(
          factor < 1 ? List.of("transcritical forward") : List.of("fold", "transcritical backward"),
          labels(diagram));
    }
  }

  @Test
  void isForwardWhenTheParameterLowersR0() {
    Analysis measles = example("measles-world");
    Bifurcations diagram = diagram(measles);
    assertEquals(List.of("transcritical forward"), labels(diagram));
    assertClose(1 - 0.4 / measles.r0().get(), place(diagram, 0), 1e-10);
  }

  @Test
  void findsTheHopfPointOfRabies() {
    Bifurcations diagram = diagram(example("fox-rabies"));
    assertEquals(List.of("transcritical forward", "Hopf"), labels(diagram));
    assertClose(14.0 * 74 / (80 * 13), place(diagram, 0), 1e-10);
    List<Double> a =
        example("fox-rabies")
            .with(Map.of("K", place(diagram, 1)))
            .endemic()
            .get()
            .characteristicPolynomial()
            .get();
    assertClose(a.get(3), a.get(1) * a.get(2), 1e-8);
    assertClose(2 * Math.PI / Math.sqrt(a.get(2)), diagram.points().get(1).period(), 1e-8);
  }

  @Test
  void followsVariablesThroughTwoHopfPoints() {
    Bifurcations diagram =
        diagram(
            of(
                "variables v, w parameter J = 0.5 v' = v - v^3/3 - w + J w' = 0.08*(v + 0.7 - 0.8*w) continuation c { vary J in 0 .. 2 }"));
    assertEquals(List.of("Hopf", "Hopf"), labels(diagram));
    double v = Math.sqrt(1 - 0.064);
    assertClose((v + 0.7) / 0.8 - v + v * v * v / 3, place(diagram, 1), 1e-10);
  }

  @Test
  void findsTheFoldWhereTreatmentRunsOut() {
    Bifurcations diagram =
        diagram(
            of(
                """
        compartments S, I infected I parameter β = 0.005
        flow -> S : 40 flow S -> I : β*S*I flow I -> : 0.2*I + 2*min(I, 5) flow S -> : 0.1*S
        continuation c { vary β in 0.0001 .. 0.01 }"""));
    assertEquals(List.of("fold", "transcritical forward", "fold"), labels(diagram));
    assertClose(0.002, place(diagram, 0), 1e-10);
    assertClose(2.2 / 290, place(diagram, 2), 1e-7);
  }

  @Test
  void findsABranchThatTouchesNoOther() {
    Bifurcations diagram =
        diagram(
            of(
                "compartments u parameter p = 0 u' = 1 - (u - 3)^2 - p^2 continuation c { vary p in -2 .. 2 }"));
    assertEquals(List.of("fold", "fold"), labels(diagram));
    assertClose(-1, place(diagram, 0), 1e-10);
    assertEquals(1, diagram.branches().size());
  }

  @Test
  void followsTheDiseaseFreeStateOfAClosedEpidemic() {
    Bifurcations diagram =
        diagram(
            of(
                "compartments S, I, R infected I parameter β = 1 flow S -> I : β*S*I flow I -> R : 0.2*I initial S = 990, I = 10 continuation c { vary β in 0 .. 0.001 }"));
    assertEquals(List.of("transcritical"), labels(diagram));
    assertClose(2e-4, place(diagram, 0), 1e-10);
  }

  @Test
  void resolvesAThresholdFarBelowTheWidthOfTheRange() {
    Bifurcations diagram =
        example("mers")
            .continuation(
                new Continuation("c", new Bounds("β", Expr.ZERO, Expr.ONE, Span.NONE), Span.NONE))
            .get();
    assertEquals(List.of("transcritical forward"), labels(diagram));
    assertClose(0.91e-5, place(diagram, 0), 1e-9);
  }
}

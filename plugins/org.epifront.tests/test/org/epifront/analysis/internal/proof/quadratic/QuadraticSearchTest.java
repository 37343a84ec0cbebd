package org.epifront.analysis.internal.proof.quadratic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.epifront.analysis.internal.proof.Groundwork;
import org.epifront.analysis.internal.proof.SmallEpidemics;
import org.epifront.analysis.internal.proof.lyapunov.LyapunovProof;
import org.epifront.analysis.internal.proof.theorem.Proof;
import org.epifront.model.expr.ExprPrinter;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Op;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuadraticSearchTest {
  private static final int POINTS = 30;
  private static final double STEP = 1e-5;

  @ParameterizedTest
  @ValueSource(
      strings = {
        SmallEpidemics.SIRS,
        "S' = Λ - β*S*I - μ*S + ω*R; I' = β*S*I - μ*I - γ*I; R' = γ*I - μ*R - ω*R",
        "S' = ω*R - β*S*I; I' = β*S*I - γ*I; R' = γ*I - ω*R",
        "I' = β*K*I - β*I^2 - β*I*R - γ*I; R' = γ*I - ω*R",
        "S' = Λ - β*S*I/(1 + α*I^2) - μ*S + ω*R; I' = β*S*I/(1 + α*I^2) - (μ + γ + δ)*I; R' = γ*I - (μ + ω)*R",
        "let N = S + I + R; S' = μ*N - b*S*I/N - μ*S + ω*R; I' = b*S*I/N - (μ + γ)*I; R' = γ*I - (μ + ω)*R",
        "S' = Λ - b*S*I/(S + I) - μ*S + γ*I; I' = b*S*I/(S + I) - (μ + γ + δ)*I",
        "S' = Λ - β*S*I - μ*S + γ*I + ε*Q; I' = β*S*I - (μ + γ + δ + q)*I; Q' = q*I - (μ + ε + d)*Q",
        "S' = (1 - p)*Λ - β*S*I - (μ + φ)*S + ω*R; I' = β*S*I - (μ + γ)*I; R' = p*Λ + φ*S + γ*I - (μ + ω)*R",
        "let N = S + I + R; S' = r*N - (μ + c*N)*S - β*S*I + ω*R; I' = β*S*I - (γ + μ + c*N)*I; R' = γ*I - (ω + μ + c*N)*R"
      })
  void theFunctionFallsAlongSolutions(String equations) {
    Groundwork ground = SmallEpidemics.ground(equations);
    LyapunovProof found = new QuadraticSearch(ground).always(ground.regions().meaningful());
    assertEquals(List.of(), found.checked().setting().conditions());
    assertFalls(ground, found.ifItExists());
  }

  @Test
  void aVaryingTotalInTheIncidenceNeedsACondition() {
    Groundwork ground =
        SmallEpidemics.ground(
            "let N = S + I + R; S' = Λ - b*S*I/N - μ*S + ω*R; I' = b*S*I/N - (μ + γ + δ)*I; R' = γ*I - (μ + ω)*R");
    LyapunovProof found =
        new QuadraticSearch(ground).underConditions(ground.regions().meaningful());
    assertEquals(
        List.of("μ + 2*ω - δ > 0"),
        found.checked().setting().conditions().stream().map(ExprPrinter::print).toList());
    assertFalls(ground, found.ifItExists());
  }

  @ParameterizedTest
  @MethodSource("org.epifront.analysis.internal.proof.SmallEpidemics#unruly")
  void aModelThatCanOscillateHasNone(String equations) {
    Groundwork ground = SmallEpidemics.ground(equations);
    assertFalse(
        Groundwork.attempt(() -> new QuadraticSearch(ground).always(ground.regions().meaningful()))
            .isDefined());
  }

  /** By a central difference, at points with the initial total, or any total if none is held. */
  private static void assertFalls(Groundwork ground, Proof proof) {
    var random = new Random(1);
    List<String> states = proof.premises().states();
    boolean held = proof.region().stream().anyMatch(bound -> Exprs.isCall(bound, Op.EQ));
    for (int k = 0; k < POINTS; k++) {
      double[] shares = random.doubles(states.size(), 0.05, 1).toArray();
      double scale = (held ? 100 : random.nextDouble(10, 100)) / Arrays.stream(shares).sum();
      Map<String, Double> point = new HashMap<>();
      states.forEach(state -> point.put(state, scale * shares[states.indexOf(state)]));
      double before = after(ground, proof, point, -STEP);
      assertTrue(before > 0 && after(ground, proof, point, STEP) < before, point::toString);
    }
  }

  private static double after(
      Groundwork ground, Proof proof, Map<String, Double> point, double time) {
    Map<String, Double> moved = new HashMap<>();
    proof
        .premises()
        .rates()
        .forEach(
            (state, rate) ->
                moved.put(
                    state,
                    point.get(state) + time * SmallEpidemics.value(ground, proof, rate, point)));
    return SmallEpidemics.value(ground, proof, proof.lyapunov().orElseThrow(), moved);
  }
}
